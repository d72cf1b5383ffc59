// `npm run build`: sets up and writes pkg/. With `--quick`, less optimised and much sooner.

import { ensurePackages } from "./setup.js";
import { buildWasm } from "./wasm.js";

const quick = process.argv.includes("--quick");
ensurePackages();
await buildWasm(quick);
// Vite is there only now.
const { bundle } = await import("./bundle.js");
await bundle(quick);
