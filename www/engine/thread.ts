// Starting a worker. Its script travels as a string, so that it needs no address of its own: that
// works from file://, from another origin and through any bundler.

import type { Reply, Request } from "./messages.js";

export interface Thread {
  send(request: Request): void;
  /** Whether Node waits for it before exiting. */
  keepAlive(keep: boolean): void;
  terminate(): void;
}

export const inNode =
  typeof Worker === "undefined" && typeof process === "object" && "getBuiltinModule" in process;

const addresses = new Map<string, string>();

/** Throws, or calls `onCrash`, where the host forbids workers. */
export function startThread<Progress>(
  script: string,
  onReply: (reply: Reply<Progress>) => void,
  onCrash: (cause: string) => void,
): Thread {
  if (inNode) {
    const threads = process.getBuiltinModule("node:worker_threads");
    const worker = new threads.Worker(script, { eval: true, execArgv: [] });
    worker.on("message", onReply).on("error", (error: Error) => onCrash(error.message));
    return {
      send: (request) => worker.postMessage(request),
      keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  }
  const address =
    addresses.get(script) ?? URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  addresses.set(script, address);
  const worker = new Worker(address, { name: "satscope" });
  worker.onmessage = ({ data }: MessageEvent<Reply<Progress>>) => onReply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(event.message);
  };
  return {
    send: (request) => worker.postMessage(request),
    keepAlive: () => undefined,
    terminate: () => worker.terminate(),
  };
}
