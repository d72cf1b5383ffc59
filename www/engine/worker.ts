// What an `Engine`'s worker runs.

import { initSync } from "../generated/satscope.js";
import { createCalls } from "./calls.js";
import { serve } from "./serve.js";

serve((module, onProgress) => createCalls(initSync({ module }).memory, onProgress));
