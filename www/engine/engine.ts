import script from "../generated/worker.js?raw";
import { type Calls, createCalls } from "./calls.js";
import { compile, instantiate } from "./module.js";
import type { AnyProgress } from "./queries/context.js";
import { Remote } from "./remote.js";

/** The asynchronous way to a `Host`. */
export class Engine extends Remote<Calls, AnyProgress> {
  constructor(place: "worker" | "here") {
    super(place, {
      script,
      compile,
      startHere: async (onProgress) => createCalls((await instantiate()).memory, onProgress),
    });
  }
}
