// Running the tools that the build is made of.

import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const windows = process.platform === "win32";

/**
 * Ends the script with a message and no stack trace.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\nsatscope: ${message}`);
  process.exit(1);
}

/**
 * Runs a command in the project's folder, and ends the script if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function run(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: "inherit",
    env: { ...process.env, ...env },
    // On Windows npm is a batch file, which only a shell can start.
    shell: windows && command === "npm",
  });
  if (status !== 0)
    fail(`${[command, ...args].join(" ")} failed${error ? `: ${error.message}` : ""}`);
}

/**
 * The command line for a script of an installed npm package.
 * @param {string} script its path below node_modules
 * @param {string[]} args
 */
export function tool(script, args) {
  return [process.execPath, join(root, "node_modules", script), ...args];
}

/** @param {Parameters<typeof tool>} what */
export function runTool(...what) {
  run(process.execPath, tool(...what).slice(1));
}

/**
 * What a command prints, or `undefined` if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env] added to this process's own
 */
export function output(command, args, env = {}) {
  const { status, stdout } = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    encoding: "utf8",
    timeout: 180_000,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The path of a program on the PATH.
 * @param {string} name
 */
export function which(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders
    .map((folder) => join(folder, windows ? `${name}.exe` : name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}
