import { SatscopeError } from "./error.js";
import { invoke, type Reply, type Service } from "./messages.js";
import { startThread, type Thread } from "./thread.js";

/** How to start a service, in a worker and on this thread. */
interface Program<Calls, Progress> {
  /** The worker's, which calls `serve`. */
  script: string;
  compile(): Promise<WebAssembly.Module>;
  startHere(onProgress: (progress: Progress) => void): Promise<Calls>;
}

type Arguments<F> = F extends (...args: infer A) => unknown ? A : never;
type Answer<F> = F extends (...args: never) => infer R ? Awaited<R> : never;

interface Pending {
  /** A message has no type. This one's is that of the call, as both sides share `Calls`. */
  resolve(value: unknown): void;
  reject(error: SatscopeError): void;
}

/** An object behind one asynchronous interface, whether it is in a worker or on this thread. */
export class Remote<Calls extends Service, Progress = never> {
  onProgress: ((progress: Progress) => void) | undefined;
  readonly #pending = new Map<number, Pending>();
  readonly #started: Promise<void>;
  #nextId = 0;
  #thread: Thread | undefined;
  #service: Calls | undefined;
  #ended: SatscopeError | undefined;

  /** Where a worker is asked for and the page forbids it, the slices run on this thread. */
  constructor(place: "worker" | "here", program: Program<Calls, Progress>) {
    this.#started = this.#start(place, program).catch((thrown: unknown) =>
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

  call<M extends keyof Calls & string>(
    method: M,
    ...args: Arguments<Calls[M]>
  ): Promise<Answer<Calls[M]>> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended;
      const id = this.#nextId++;
      this.#pending.set(id, { resolve, reject });
      this.#thread?.keepAlive(true);
      this.#started
        .then(async () => {
          this.#thread?.send({ type: "call", id, method, args });
          if (!this.#service) return;
          const value = await invoke(this.#service, method, args);
          this.#take(id)?.resolve(value);
        })
        .catch((thrown: unknown) => this.#take(id)?.reject(SatscopeError.from(thrown)));
    });
  }

  /** Ends its work at once and frees its memory. Calls under way are rejected. */
  close(): void {
    this.#end(new SatscopeError({ message: "the solver was stopped" }));
  }

  async #start(place: "worker" | "here", program: Program<Calls, Progress>): Promise<void> {
    if (place === "worker" && (await this.#startWorker(program.script, await program.compile())))
      return;
    this.#thread?.terminate();
    this.#thread = undefined;
    const service = await program.startHere((progress) => this.onProgress?.(progress));
    if (this.#ended) service.free();
    else this.#service = service;
  }

  #startWorker(script: string, module: WebAssembly.Module): Promise<boolean> {
    return new Promise<boolean>((resolve) => {
      if (this.#ended) throw this.#ended;
      let ready = false;
      const onReply = (reply: Reply<Progress>) => {
        ready = true;
        resolve(true);
        this.#receive(reply);
      };
      this.#thread = startThread(script, onReply, (cause) => {
        if (ready) this.#end(new SatscopeError({ message: `the solver's worker died: ${cause}` }));
        resolve(false);
      });
      this.#thread.send({ type: "load", module });
    }).catch(() => false);
  }

  #receive(reply: Reply<Progress>): void {
    if (this.#ended) return;
    if (reply.type === "progress") this.onProgress?.(reply.progress);
    else if (reply.type === "value") this.#take(reply.id)?.resolve(reply.value);
    else if (reply.type === "error" && reply.fatal) this.#end(new SatscopeError(reply.failure));
    else if (reply.type === "error") this.#take(reply.id)?.reject(new SatscopeError(reply.failure));
  }

  #take(id: number): Pending | undefined {
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    if (this.#pending.size === 0) this.#thread?.keepAlive(false);
    return pending;
  }

  #end(reason: SatscopeError): void {
    this.#ended ??= reason;
    this.#thread?.terminate();
    try {
      this.#service?.free();
    } catch {
      // After a trap, what the module was working on cannot be freed. The trap is the error to tell.
    }
    this.#thread = this.#service = undefined;
    for (const pending of this.#pending.values()) pending.reject(this.#ended);
    this.#pending.clear();
  }
}
