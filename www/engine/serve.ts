// The worker's side of a `Remote`, in a browser or in Node.

import { SatscopeError } from "./error.js";
import { buffersToMove, invoke, type Reply, type Request, type Service } from "./messages.js";

/** Answers calls with the service that `start` makes once the wasm module has arrived. */
export function serve(
  start: (module: WebAssembly.Module, onProgress: (progress: unknown) => void) => Service,
): void {
  const nodePort =
    typeof self === "undefined" ? process.getBuiltinModule("node:worker_threads").parentPort : null;
  let service: Service | undefined;

  function send(reply: Reply<unknown>): void {
    const transfer = reply.type === "value" ? buffersToMove(reply.value) : [];
    if (nodePort) nodePort.postMessage(reply, transfer);
    else self.postMessage(reply, { transfer });
  }

  async function answer(to: Service, { id, method, args }: Request & { type: "call" }) {
    try {
      send({ type: "value", id, value: await invoke(to, method, args) });
    } catch (thrown) {
      const error = SatscopeError.from(thrown);
      const fatal = error.cause instanceof WebAssembly.RuntimeError;
      send({ type: "error", id, failure: error.toFailure(), fatal });
    }
  }

  function receive(request: Request): void {
    if (request.type === "load") {
      service = start(request.module, (progress) => send({ type: "progress", progress }));
      send({ type: "ready" });
    } else if (service) void answer(service, request);
  }

  if (nodePort) nodePort.on("message", receive);
  else self.onmessage = ({ data }: MessageEvent<Request>) => receive(data);
}
