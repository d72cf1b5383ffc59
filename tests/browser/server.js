// A plain static host, with the site in a sub-folder and no special headers.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const pkg = new URL("../../pkg/", import.meta.url);
const FOLDERS = { "/courses/logic/": new URL("site/", pkg), "/pkg/": pkg };
// No type for .wasm, as on many hosts.
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** `pages` maps further paths to their text, and may be added to later. */
export async function serve(pages = new Map()) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const folder = Object.keys(FOLDERS).find((name) => path.startsWith(name));
    try {
      const body =
        pages.get(path) ??
        (await readFile(new URL(`./${path.slice(folder.length)}`, FOLDERS[folder])));
      response
        .writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" })
        .end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { origin, site: `${origin}/courses/logic/`, pages, close };
}
