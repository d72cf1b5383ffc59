import { SatscopeError } from "./error.js";
import { Host } from "./host.js";
import { compile, instantiate } from "./module.js";
import { type Answer, type Calls, invoke, type Method, type Reply } from "./protocol.js";
import { startThread, type Thread } from "./thread.js";
import type { Progress } from "./types.js";

interface Pending {
  resolve: (value: unknown) => void;
  reject: (error: SatscopeError) => void;
}

/** A `Host` behind one asynchronous interface, whether it is in a worker or on this thread. */
export class Engine {
  onProgress: ((progress: Progress) => void) | undefined;
  readonly #pending = new Map<number, Pending>();
  readonly #started: Promise<void>;
  #nextId = 0;
  #thread: Thread | undefined;
  #host: Host | undefined;
  #ended: SatscopeError | undefined;

  /** Where a worker is asked for and the page forbids it, the slices run on this thread. */
  constructor(place: "worker" | "here") {
    this.#started = this.#start(place).catch((thrown: unknown) =>
      this.#end(SatscopeError.from(thrown)),
    );
  }

  /** Whether it has been closed, or its worker has died. */
  get ended(): boolean {
    return this.#ended !== undefined;
  }

  /** Once a call has been answered, whether it has a worker. */
  get inWorker(): boolean {
    return this.#thread !== undefined;
  }

  call<M extends Method>(method: M, ...args: Parameters<Calls[M]>): Promise<Answer<M>> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended;
      const id = this.#nextId++;
      this.#pending.set(id, { resolve: resolve as Pending["resolve"], reject });
      this.#started
        .then(async () => {
          this.#thread?.send({ type: "call", id, method, args });
          if (!this.#host) return;
          const value = await invoke(this.#host, method, args);
          this.#take(id)?.resolve(value);
        })
        .catch((thrown: unknown) => this.#take(id)?.reject(SatscopeError.from(thrown)));
    });
  }

  /** Ends its work at once and frees its memory. Calls under way are rejected. */
  close(): void {
    this.#end(new SatscopeError({ message: "the solver was stopped" }));
  }

  async #start(place: "worker" | "here"): Promise<void> {
    if (place === "worker" && (await this.#startWorker(await compile()))) return;
    this.#thread?.terminate();
    this.#thread = undefined;
    await instantiate();
    if (!this.#ended) this.#host = new Host((progress) => this.onProgress?.(progress));
  }

  #startWorker(module: WebAssembly.Module): Promise<boolean> {
    return new Promise<boolean>((resolve) => {
      if (this.#ended) throw this.#ended;
      let ready = false;
      const onReply = (reply: Reply) => {
        ready = true;
        resolve(true);
        this.#receive(reply);
      };
      this.#thread = startThread(onReply, (cause) => {
        if (ready) this.#end(new SatscopeError({ message: `the solver's worker died: ${cause}` }));
        resolve(false);
      });
      this.#thread.send({ type: "load", module });
    }).catch(() => false);
  }

  #receive(reply: Reply): void {
    if (this.#ended) return;
    if (reply.type === "progress") this.onProgress?.(reply.progress);
    else if (reply.type === "value") this.#take(reply.id)?.resolve(reply.value);
    else if (reply.type === "error" && reply.fatal) this.#end(new SatscopeError(reply.failure));
    else if (reply.type === "error") this.#take(reply.id)?.reject(new SatscopeError(reply.failure));
  }

  #take(id: number): Pending | undefined {
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    return pending;
  }

  #end(reason: SatscopeError): void {
    this.#ended ??= reason;
    this.#thread?.terminate();
    this.#host?.free();
    this.#thread = this.#host = undefined;
    for (const { reject } of this.#pending.values()) reject(this.#ended);
    this.#pending.clear();
  }
}
