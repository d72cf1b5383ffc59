// Installs what is missing. It needs nothing but Node, and is quick when there is nothing to do.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, output, root, run, which } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";

export function ensurePackages() {
  /** @type {Record<string, { version: string, optional?: boolean }>} */
  const locked = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8")).packages;
  const wanted = Object.entries(locked).filter(([path, entry]) => path !== "" && !entry.optional);
  const version = (/** @type {string} */ path) => {
    const manifest = join(root, path, "package.json");
    return existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).version : undefined;
  };
  if (wanted.every(([path, entry]) => version(path) === entry.version)) return;
  // Without scripts, since the `prepare` script is this build.
  run("npm", ["ci", "--include=dev", "--ignore-scripts"]);
}

export function canInstallSystemPackages() {
  return process.getuid?.() === 0 && existsSync("/etc/debian_version");
}

/** @param {string[]} packages */
export function installSystemPackages(packages) {
  const install = ["install", "-y", "--no-install-recommends", ...packages];
  if (!canInstallSystemPackages()) fail(`please run: sudo apt-get ${install.join(" ")}`);
  console.log(`satscope: installing the Debian packages ${packages.join(", ")}`);
  run("apt-get", ["update"]);
  run("apt-get", install, { DEBIAN_FRONTEND: "noninteractive" });
}

/** @typedef {{ cargo: string, flags: string[], env: Record<string, string> }} Toolchain */

/**
 * A Rust that can build for wasm: the usual one with its target added, or where that cannot be
 * downloaded, Debian's, which builds the standard library from source.
 * @returns {Toolchain}
 */
export function ensureWasmToolchain() {
  if (!which("cargo")) fail("Rust is needed. Install it from https://rustup.rs and try again.");
  const usual = { cargo: "cargo", flags: [], env: {} };
  const library = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  if (library && existsSync(library)) return usual;
  if (!hasDebianToolchain()) {
    console.log(`satscope: adding Rust's ${WASM_TARGET} target`);
    if (output("rustup", ["target", "add", WASM_TARGET]) !== undefined) return usual;
    if (!existsSync("/etc/debian_version")) fail(`please run: rustup target add ${WASM_TARGET}`);
    console.log("satscope: rustup could not add it, so Debian's Rust will build the wasm module");
    installSystemPackages(["rustc-web", "cargo-web", "rust-web-src", "lld-22"]);
  }
  return {
    cargo: "/usr/bin/cargo",
    flags: ["-Zbuild-std=std,panic_abort"],
    env: {
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
    },
  };
}

function hasDebianToolchain() {
  const sysroot = output("/usr/bin/rustc", ["--print", "sysroot"]);
  const hasSource =
    sysroot !== undefined && existsSync(join(sysroot, "lib/rustlib/src/rust/library"));
  return hasSource && existsSync("/usr/bin/cargo") && which("wasm-ld-22") !== undefined;
}

export function ensureRustLinters() {
  for (const [command, component] of Object.entries({ fmt: "rustfmt", clippy: "clippy" })) {
    if (!output("cargo", [command, "--version"])) run("rustup", ["component", "add", component]);
  }
}
