// Checks that run side by side. One that fails stops no other, and the report names it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants, setPriority } from "node:os";
import { fail, root } from "./shell.js";

/** @type {{ name: string, passed: boolean, seconds: number }[]} */
const results = [];

/**
 * Starts a command at once, and tells in the end whether it passed.
 * @param {string} name
 * @param {string[]} commandLine
 * @param {number} [priority]
 */
export async function check(name, [command = "", ...args], priority) {
  const started = performance.now();
  const child = spawn(command, args, { cwd: root, stdio: "inherit" });
  if (priority !== undefined && child.pid !== undefined) setPriority(child.pid, priority);
  const end = () => child.kill();
  process.on("exit", end);
  const passed = (await once(child, "exit"))[0] === 0;
  process.off("exit", end);
  results.push({ name, passed, seconds: (performance.now() - started) / 1000 });
  return passed;
}

/**
 * A check that gives way to the others.
 * @param {string} name
 * @param {string[]} commandLine
 */
export function spare(name, commandLine) {
  return check(name, commandLine, constants.priority.PRIORITY_LOW);
}

export function report() {
  console.log();
  for (const { name, passed, seconds } of results)
    console.log(`${passed ? "passed" : "FAILED"}  ${seconds.toFixed(0).padStart(4)} s  ${name}`);
  const failed = results.filter(({ passed }) => !passed).map(({ name }) => name);
  if (failed.length > 0) fail(`failed: ${failed.join(", ")}`);
}
