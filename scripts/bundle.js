// Bundles www/ into pkg/: the API, the one-file widget and the site.

import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { root, runTool } from "./shell.js";
import { generated } from "./wasm.js";

const pkg = join(root, "pkg");

/** @param {import("vite").BuildEnvironmentOptions} options */
async function bundleWith(options) {
  // These are the first to have light-dark(), which the themes are made of.
  const target = ["chrome123", "firefox120", "safari17.5"];
  await build({
    root,
    base: "./",
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    build: { target, emptyOutDir: false, chunkSizeWarningLimit: 1000, ...options },
  });
}

/**
 * One file with everything inlined, the wasm module included.
 * @param {string} entry
 * @param {"es" | "iife"} format
 * @param {string} outDir
 * @param {string} file
 */
async function single(entry, format, outDir, file) {
  await bundleWith({
    outDir,
    lib: { entry, formats: [format], name: "satscope", fileName: () => file },
  });
}

/** @param {boolean} quick leaves out the type declarations */
export async function bundle(quick) {
  rmSync(pkg, { recursive: true, force: true });
  // First, since the others carry it as a string.
  await single("www/engine/worker.ts", "iife", generated, "worker.js");
  await single("www/engine/index.ts", "es", pkg, "index.js");
  await single("www/widget/index.ts", "iife", pkg, "satscope.widget.js");
  await bundleWith({ outDir: join(pkg, "site"), modulePreload: false });
  if (quick) return;
  runTool("typescript/bin/tsc", ["--project", "www/engine"]);
  mkdirSync(join(pkg, "types", "generated"), { recursive: true });
  copyFileSync(join(generated, "satscope.d.ts"), join(pkg, "types", "generated", "satscope.d.ts"));
}
