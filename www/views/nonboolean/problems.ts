import { encodingView } from "./encoding.js";
import { valuesView } from "./values.js";

export const problems = { nonboolean: [valuesView, encodingView] };
