// Makes one formula, off the main thread.

import { generate, initSync } from "../../generated/satscope.js";
import { SatscopeError } from "../../engine/error.js";

export interface Order {
  module: WebAssembly.Module;
  family: string;
  options: [string, string][];
  seed: number;
}

/** The formula as text, or why there is none. */
export type Delivery = Blob | string;

self.onmessage = ({ data: { module, family, options, seed } }: MessageEvent<Order>) => {
  try {
    initSync({ module });
    const bytes = generate(family, options, seed);
    self.postMessage(new Blob([bytes], { type: "text/plain" }) satisfies Delivery);
  } catch (thrown) {
    self.postMessage(SatscopeError.from(thrown).message satisfies Delivery);
  }
};
