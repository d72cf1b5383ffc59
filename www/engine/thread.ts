// Starting a worker. Its script travels as a string, so that it needs no address of its own: that
// works from file://, from another origin and through any bundler.

import script from "../generated/worker.js?raw";
import type { Reply, Request } from "./protocol.js";

export interface Thread {
  send(request: Request): void;
  terminate(): void;
}

export const inNode =
  typeof Worker === "undefined" && typeof process === "object" && "getBuiltinModule" in process;

let address: string | undefined;

/** Throws, or calls `onCrash`, where the host forbids workers. */
export function startThread(
  onReply: (reply: Reply) => void,
  onCrash: (cause: string) => void,
): Thread {
  if (inNode) {
    const threads = process.getBuiltinModule("node:worker_threads");
    const worker = new threads.Worker(script, { eval: true, execArgv: [] });
    worker.on("message", onReply).on("error", (error: Error) => onCrash(error.message));
    return {
      send: (request) => worker.postMessage(request),
      terminate: () => void worker.terminate(),
    };
  }
  address ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(address, { name: "satscope" });
  worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(event.message);
  };
  return { send: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
}
