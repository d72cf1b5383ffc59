// What a worker runs, in a browser or in Node: a `Host` that takes its calls as messages.

import { initSync } from "../generated/satscope.js";
import { SatscopeError } from "./error.js";
import { Host } from "./host.js";
import { invoke, type Reply, type Request } from "./protocol.js";

const nodePort =
  typeof self === "undefined" ? process.getBuiltinModule("node:worker_threads").parentPort : null;

function send(reply: Reply): void {
  if (nodePort) nodePort.postMessage(reply);
  else self.postMessage(reply);
}

const host = new Host((progress) => send({ type: "progress", progress }));

async function answer({ id, method, args }: Request & { type: "call" }): Promise<void> {
  try {
    send({ type: "value", id, value: await invoke(host, method, args) });
  } catch (thrown) {
    const error = SatscopeError.from(thrown);
    send({
      type: "error",
      id,
      failure: error.toFailure(),
      fatal: error.cause instanceof WebAssembly.RuntimeError,
    });
  }
}

function receive(request: Request): void {
  if (request.type === "call") {
    void answer(request);
    return;
  }
  initSync({ module: request.module });
  send({ type: "ready" });
}

if (nodePort) nodePort.on("message", receive);
else self.onmessage = ({ data }: MessageEvent<Request>) => receive(data);
