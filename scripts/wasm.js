// Builds the wasm modules and their bindings into www/generated/.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { writeAlgorithmTypes } from "./algorithm-types.js";
import { ensureWasmToolchain, WASM_TARGET } from "./setup.js";
import { output, root, run, runTool } from "./shell.js";

export const generated = join(root, "www", "generated");

/** @param {string[]} args */
function xtask(...args) {
  const which = ["--package", "xtask", "--profile", "tool", "--locked"];
  run("cargo", ["run", "--quiet", ...which, "--", ...args]);
}

/**
 * Settings that leave out each panic's file and line, and the fields in its message. Those would take
 * the widget past its size, and the command line repeats any run with them. The flags are unstable,
 * so they are given only to a compiler that lists them.
 * @param {Record<string, string>} env
 */
function withoutPanicDetails(env) {
  const unstable = { ...env, RUSTC_BOOTSTRAP: "1" };
  const listed = output(env.RUSTC ?? "rustc", ["-Z", "help"], unstable) ?? "";
  const flags = ["location-detail=none", "fmt-debug=shallow"]
    .filter((flag) => listed.includes(flag.replace(/=.*/, "=")))
    .map((flag) => `-Z${flag}`);
  return { ...unstable, CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: flags.join(" ") };
}

/**
 * Compiles a crate to wasm and writes its bindings. It skips what is up to date.
 * @param {[string, ...string[]]} crate its name, and any further arguments for cargo
 * @param {string} name the module's
 * @param {boolean} quick
 * @param {(module: string) => void | Promise<void>} finish the steps that follow, given the module
 */
async function buildModule([crate, ...further], name, quick, finish) {
  const { cargo, flags, env } = ensureWasmToolchain();
  // A folder of its own, so that two compilers do not rebuild each other's work.
  const folder = join(root, "target", "wasm");
  const profile = quick ? "quick" : "wasm";
  const what = ["--package", crate, ...further, "--lib", "--crate-type", "cdylib", "--locked"];
  const where = ["--profile", profile, "--target", WASM_TARGET, "--target-dir", folder];
  run(cargo, ["rustc", ...what, ...where, ...flags], quick ? env : withoutPanicDetails(env));

  const module = join(folder, WASM_TARGET, profile, `${crate.replaceAll("-", "_")}.wasm`);
  const hash = createHash("sha256").update(readFileSync(module)).digest("hex");
  const stamp = join(generated, `${name}.built-from`);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  xtask("bind", module, generated, name);
  const bound = join(generated, `${name}_bg.wasm`);
  // In the order of their names, the copies of a generic function are neighbours, and pack better.
  // They also do if each stays a function of its own. The compiler has inlined all that pays.
  const packing = ["--one-caller-inline-max-function-size", "0", "--reorder-functions-by-name"];
  const passes = ["-O2", ...packing, "--strip-debug"];
  if (!quick) runTool("binaryen/bin/wasm-opt", [...passes, bound, "-o", bound]);
  await finish(bound);
  writeFileSync(stamp, hash);
}

/** How the names start of the exports that only the page calls. */
const ONLY_FOR_THE_PAGE = [
  ...["exercise", "marker", "answerFile", "checkAnswerForm"],
  ...["proofsteps", "proofcheck", "proofText", "checkModel", "sniffEvidence"],
  ...["task_startProfile", "task_takeProfile", "task_takeHeat", "task_record"],
  ...["analysistask_picture", "unpackArchive", "generators", "algorithmTypes"],
  "paperOptions",
];

/**
 * The module without those exports, and without the code that only they reach.
 * @param {Buffer<ArrayBuffer>} bytes
 */
async function forTheWidget(bytes) {
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(bytes);
  const { BulkMemory, BulkMemoryOpt, CallIndirectOverlong, Multivalue } = binaryen.Features;
  const { MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt } = binaryen.Features;
  // What Rust's wasm target uses. With more, the writer may pick encodings that browsers do not read.
  module.setFeatures(
    BulkMemory |
      BulkMemoryOpt |
      CallIndirectOverlong |
      Multivalue |
      MutableGlobals |
      NontrappingFPToInt |
      ReferenceTypes |
      SignExt,
  );
  const names = WebAssembly.Module.exports(new WebAssembly.Module(bytes)).map(({ name }) => name);
  for (const start of ONLY_FOR_THE_PAGE) {
    const found = names.filter((name) => name.replace("__wbg_", "").startsWith(start));
    if (found.length === 0) throw new Error(`no export's name starts with ${start}`);
    for (const name of found) module.removeExport(name);
  }
  module.runPasses(["remove-unused-module-elements"]);
  return module.emitBinary();
}

/** @param {boolean} quick skips the slow optimisations, for work on the page */
export async function buildWasm(quick) {
  await buildModule(
    ["satscope-wasm", "--features", "bindings"],
    "satscope",
    quick,
    async (module) => {
      await writeAlgorithmTypes(generated);
      // On a new machine, the packages are installed after this file has been loaded.
      const { Zstd } = await import("@hpcc-js/wasm-zstd");
      // Packed here, since base64 of plain wasm compresses poorly. No host unpacks a .bin on the way.
      // Gzip would take the widget past its size, and xz takes twice as long to unpack.
      const [zstd, whole] = [await Zstd.load(), readFileSync(module)];
      const modules = { "satscope.bin": whole, "widget.bin": await forTheWidget(whole) };
      for (const [file, bytes] of Object.entries(modules))
        writeFileSync(join(generated, file), zstd.compress(bytes, quick ? 3 : 22));
    },
  );
  await buildModule(["satscope-solver-wasm"], "satscope_solver_wasm", quick, (module) =>
    // Gzip, which the platform unpacks, since a decoder would outweigh what it saves here.
    writeFileSync(join(generated, "solver.bin"), gzipSync(readFileSync(module), { level: 9 })),
  );
}
