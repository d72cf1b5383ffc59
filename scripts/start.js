// `npm start`: builds, and serves the page on loopback. `PORT` picks the port.

import "./build.js";
import { root } from "./shell.js";

const { preview } = await import("vite");
const server = await preview({
  root,
  configFile: false,
  appType: "mpa",
  build: { outDir: "pkg/site" },
  preview: { host: "127.0.0.1", port: Number(process.env.PORT ?? 4173) },
});
console.log(`\nsatscope is at ${server.resolvedUrls?.local[0] ?? ""} (Ctrl-C stops it)`);
