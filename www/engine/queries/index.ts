// Work that a `Host` does besides its run. An `Engine` calls these by name, as it does methods.

import { analysis } from "./analysis.js";
import { encoding } from "./encoding.js";
import { experiment } from "./experiment.js";

export const queries = { ...analysis, ...encoding, ...experiment };
