import type { Input } from "../../generated/satscope.js";
import type { Slicer } from "../slices.js";
import type { Progress } from "../types.js";

/** What a `Host` lends to a piece of work that is not its run. */
export interface Context {
  /** The open formula. It throws where there is none. */
  input: () => Input;
  slicer: Slicer;
  onProgress: (progress: Progress) => void;
}
