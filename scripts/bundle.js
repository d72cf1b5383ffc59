// Bundles www/ into pkg/: the API, the one-file widget and the site.

import { createHash } from "node:crypto";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, relative } from "node:path";
import { build } from "vite";
import { root, runTool } from "./shell.js";
import { generated } from "./wasm.js";

const pkg = join(root, "pkg");

const site = join(pkg, "site");

/**
 * @param {import("vite").BuildEnvironmentOptions} options
 * @param {import("vite").InlineConfig} [config]
 */
async function bundleWith(options, config = {}) {
  // These are the first to have light-dark(), which the themes are made of.
  const target = ["chrome123", "firefox122", "safari17.5"];
  await build({
    root,
    base: "./",
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    build: { target, emptyOutDir: false, chunkSizeWarningLimit: 1000, ...options },
    ...config,
  });
}

/**
 * One classic script with everything inlined, the wasm module included.
 * @param {string} entry
 * @param {string} outDir
 * @param {string} file
 * @param {import("vite").InlineConfig} [config]
 */
async function classic(entry, outDir, file, config = {}) {
  const lib = {
    entry,
    formats: /** @type {["iife"]} */ (["iife"]),
    name: "satscope",
    fileName: () => file,
  };
  await bundleWith({ outDir, lib }, config);
  // ASCII, so that it survives a page or a server that names another encoding. The minifier's own
  // option for this leaves tagged templates alone.
  const escape = (/** @type {string} */ unit) =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const path = join(outDir, file);
  writeFileSync(path, readFileSync(path, "utf8").replace(/[\x80-\uffff]/g, escape));
}

/** The service worker is told what to store. It changes whenever any of that does. */
async function bundleOffline() {
  const entries = readdirSync(site, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const files = entries
    .map((entry) => relative(site, join(entry.parentPath, entry.name)).replaceAll("\\", "/"))
    .sort();
  const hash = files.reduce(
    (sum, file) => sum.update(readFileSync(join(site, file))),
    createHash("sha256"),
  );
  const define = {
    FILES: JSON.stringify(files),
    VERSION: JSON.stringify(hash.digest("hex").slice(0, 16)),
  };
  await classic("www/page/offline.ts", site, "offline.js", { define });
}

/** @param {boolean} quick leaves out the type declarations */
export async function bundle(quick) {
  rmSync(pkg, { recursive: true, force: true });
  // First, since the others carry them as strings.
  await classic("www/engine/worker.ts", generated, "worker.js");
  await classic("www/engine/solver/worker.ts", generated, "solver-worker.js");
  const alias = [{ find: /satscope\.bin/, replacement: "widget.bin" }];
  await classic("www/widget/index.ts", pkg, "satscope.widget.js", { resolve: { alias } });
  const entry = {
    index: "www/engine/index.ts",
    solver: "www/engine/solver/index.ts",
    element: "www/widget/index.ts",
    "element.server": "www/widget/server.ts",
  };
  await bundleWith({
    outDir: pkg,
    lib: { entry, formats: ["es"] },
    rolldownOptions: { output: { chunkFileNames: "chunks/[name].js" } },
  });
  const program = { output: { banner: "#!/usr/bin/env node" } };
  await bundleWith(
    { outDir: pkg, ssr: "scripts/serve.js", target: "node20", rolldownOptions: program },
    { ssr: { noExternal: true } },
  );

  // jsPDF loads these for HTML and for bitmaps of SVG, neither of which the page gives it.
  const external = ["canvg", "dompurify", "html2canvas"];
  await bundleWith({ outDir: site, modulePreload: false, rolldownOptions: { external } });
  await classic("www/page/embed.ts", site, "embed.js");
  cpSync(join(root, "www", "public"), site, { recursive: true });
  copyFileSync(join(pkg, "satscope.widget.js"), join(site, "satscope.widget.js"));
  await bundleOffline();

  if (quick) return;
  runTool("typescript/bin/tsc", ["--project", "tsconfig.types.json"]);
  mkdirSync(join(pkg, "types", "generated"), { recursive: true });
  for (const file of ["satscope.d.ts", "satscope_solver_wasm.d.ts", "algorithms.d.ts"]) {
    // The bindings mention Symbol.dispose, which a user's `lib` may lack.
    const types = `/// <reference lib="esnext.disposable" />\n${readFileSync(join(generated, file), "utf8")}`;
    writeFileSync(join(pkg, "types", "generated", file), types);
  }
}
