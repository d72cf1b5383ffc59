// `npx satscope`: serves the built page on loopback. It is bundled to pkg/serve.js, beside the site.

import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USAGE = "usage: satscope [--port N]\nServes the satscope page on this computer.";
const USUAL_PORT = 4173;

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`satscope: ${message}`);
  process.exit(1);
}

function readArguments() {
  try {
    return parseArgs({
      options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
    }).values;
  } catch (error) {
    fail(`${/** @type {Error} */ (error).message}\n${USAGE}`);
  }
}

const { port = process.env.PORT, help } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit(0);
}
if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
  fail(`the port must be a number from 0 to 65535, not "${port}"`);
}

// `dev` looks on the disk at each request, so that a new build is served without a restart.
const server = createServer(
  sirv(join(dirname(fileURLToPath(import.meta.url)), "site"), { dev: true, etag: true }),
);
server.on("listening", () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`satscope is at http://127.0.0.1:${port}/ (Ctrl-C stops it)`);
});
server.on("error", (error) => {
  if (port !== undefined || !error.message.includes("EADDRINUSE")) fail(error.message);
  server.listen(0, "127.0.0.1");
});
server.listen(Number(port ?? USUAL_PORT), "127.0.0.1");
