// The time and memory that a program takes.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const SATSCOPE = fileURLToPath(new URL("../target/release/satscope", import.meta.url));

/** The most that a running process has had so far, on Linux. */
function peakMegabytes(pid) {
  try {
    return /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1024;
  } catch {
    return 0;
  }
}

/** It is killed after `cap` seconds. */
export async function measure(program, args, cap) {
  const start = performance.now();
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
  let [out, err, megabytes] = ["", "", 0];
  child.stdout.on("data", (piece) => (out += piece));
  child.stderr.on("data", (piece) => (err += piece));
  const killer = setTimeout(() => child.kill("SIGKILL"), 1000 * cap);
  const watcher = setInterval(() => (megabytes = peakMegabytes(child.pid) || megabytes), 10);
  const code = await new Promise((done, fail) => child.on("close", done).on("error", fail));
  const seconds = (performance.now() - start) / 1000;
  clearTimeout(killer);
  clearInterval(watcher);
  return { code, out, err, seconds, megabytes };
}
