// Checks that run side by side. One that fails stops no other, and the report names it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants, setPriority } from "node:os";
import { setTimeout } from "node:timers/promises";
import { fail, root } from "./shell.js";

/** Enough for the end of a test runner's last error, and its list of the tests that failed. */
const REPEATED_LINES = 40;

/** @type {{ name: string, passed: boolean, seconds: number, printed: Buffer[] }[]} */
const results = [];

/**
 * Starts a command at once, and tells in the end whether it passed.
 * @param {string} name
 * @param {string[]} commandLine
 * @param {number} [priority]
 */
export async function check(name, [command = "", ...args], priority) {
  const started = performance.now();
  const child = spawn(command, args, { cwd: root, stdio: ["inherit", "pipe", "pipe"] });
  if (priority !== undefined && child.pid !== undefined) setPriority(child.pid, priority);
  /** @type {Buffer[]} */
  const printed = [];
  child.stdout.pipe(process.stdout, { end: false });
  child.stderr.pipe(process.stderr, { end: false });
  const pipes = [child.stdout, child.stderr];
  for (const pipe of pipes) pipe.on("data", (/** @type {Buffer} */ chunk) => printed.push(chunk));
  const closed = new Promise((resolve) => child.once("close", resolve));
  const end = () => child.kill();
  process.on("exit", end);
  const passed = (await once(child, "exit"))[0] === 0;
  process.off("exit", end);
  // A process that the command left behind could hold the pipes open for ever.
  await Promise.race([closed, setTimeout(5000, undefined, { ref: false })]);
  for (const pipe of pipes) pipe.unpipe().destroy();
  results.push({ name, passed, seconds: (performance.now() - started) / 1000, printed });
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

/** Repeats how each failed check ended, since the output of all checks is mixed. */
export function report() {
  console.log();
  for (const { name, passed, seconds } of results)
    console.log(`${passed ? "passed" : "FAILED"}  ${seconds.toFixed(0).padStart(4)} s  ${name}`);
  const failed = results.filter(({ passed }) => !passed);
  for (const { name, printed } of failed) {
    const lines = Buffer.concat(printed).toString().split("\n");
    const last = lines.filter((line) => line.trim() !== "").slice(-REPEATED_LINES);
    console.log(`\nThe last lines of "${name}":\n${last.join("\n")}`);
  }
  if (failed.length > 0) fail(`failed: ${failed.map(({ name }) => name).join(", ")}`);
}
