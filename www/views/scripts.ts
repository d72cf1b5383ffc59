export { presentationFor as scriptFor } from "./presentations.js";
