import { ganttView } from "./gantt.js";

export const problems = { schedule: [ganttView] };
