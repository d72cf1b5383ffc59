// The package `satscope/solver`. It must import nothing of the main wasm module.

export type { Clause, Clauses } from "../clauses.js";
export { SatscopeError } from "../error.js";
export type { Dimacs, ModelSettings, SolverResult, SolverSettings } from "./types.js";
export type { CountSettings, MinimizeResult, WeightedLiteral } from "./types.js";
export type { SolverSolveSettings, SolverStats } from "./types.js";
export { Solver } from "./solver.js";
export type { WorkerSolver } from "./worker-solver.js";
