// What a `WorkerSolver`'s worker runs.

import { initSync } from "../../generated/satscope_solver_wasm.js";
import { serve } from "../serve.js";
import { createService } from "./service.js";

serve((module) => {
  initSync({ module });
  return createService();
});
