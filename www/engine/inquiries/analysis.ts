export type { AnalysisProgress, AnalysisQuestion } from "../queries/analysis.js";
