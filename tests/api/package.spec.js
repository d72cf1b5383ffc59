// The package as users get it: installed somewhere else by npm, from its tarball. With
// SATSCOPE_FROM_GIT it comes from the git URL of the last commit, which is a whole build.

import { expect, test } from "@playwright/test";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build, createServer, preview } from "vite";
import { findChromium } from "../../scripts/browsers.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
let app;

test.use({ launchOptions: { executablePath: findChromium() } });

const npm = (cwd, ...args) => execFileSync("npm", args, { cwd, encoding: "utf8" });
const install = (...args) => npm(app, "install", "--no-audit", "--no-fund", ...args);

function installFromTarball() {
  const [{ filename }] = JSON.parse(
    npm(root, "pack", "--ignore-scripts", "--json", "--pack-destination", app),
  );
  // The dependencies are linked from the checkout, so that the test needs no network.
  const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const linked = Object.keys(dependencies).map((name) => join(root, "node_modules", name));
  install("--offline", "--ignore-scripts", "--install-links=false", `./${filename}`, ...linked);
}

test.beforeAll(() => {
  app = mkdtempSync(join(tmpdir(), "satscope-app-"));
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  if (process.env.SATSCOPE_FROM_GIT) {
    test.setTimeout(60 * 60_000);
    install(`git+${pathToFileURL(root)}`);
  } else installFromTarball();
});

test.afterAll(() => rmSync(app, { recursive: true }));

test("it solves in Node, and its types hold a program to account", () => {
  const program = 'import { solve } from "satscope"; console.log((await solve("a & !b")).model);';
  writeFileSync(join(app, "solve.js"), program);
  expect(
    execFileSync(process.execPath, ["solve.js"], {
      cwd: app,
      encoding: "utf8",
      env: { NO_COLOR: "1" },
    }),
  ).toBe("[ 1, -2 ]\n");
  // As a framework does when it renders on a server.
  const element = 'import "satscope/element"; console.log("loaded")';
  expect(
    String(execFileSync(process.execPath, ["--input-type=module", "-e", element], { cwd: app })),
  ).toBe("loaded\n");
  writeFileSync(
    join(app, "typed.ts"),
    `import { createRun, solve, type SearchEvent } from "satscope";
    import "satscope/element";
    import { Solver } from "satscope/solver";
    const failed: number[] = (await Solver.create()).solve({ assume: [1] }).failed;
    await (await Solver.create({ worker: true })).addClause(failed).then(() => 0);
    for (const event of await createRun("a", { algorithm: "cdcl" })) {
      if (event.kind === "learn") event.lbd.toFixed();
      // @ts-expect-error only local search flips
      if (event.kind === "flip") break;
    }
    const status: "sat" | "unsat" | "unknown" = (await solve("a")).status;
    for (const event of await createRun<SearchEvent>(status)) if (event.kind === "decide") event.literal.toFixed();
    await document.querySelector("sat-scope")?.seek(3);
    // @ts-expect-error a seed is a number
    await solve("a", { seed: "1" });`,
  );
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  const check = () =>
    execFileSync(
      process.execPath,
      [join(root, "node_modules/typescript/bin/tsc"), ...flags, "typed.ts"],
      { cwd: app, stdio: "inherit" },
    );
  expect(check).not.toThrow();
});

test("satscope/solver works in Node, and is at most 200 KB gzipped with all that it imports", async () => {
  writeFileSync(
    join(app, "small.js"),
    `import { Solver } from "satscope/solver";
    for (const worker of [false, true]) {
      const solver = await Solver.create({ worker });
      await solver.addClause([-1]);
      console.log((await solver.solve({ assume: [1] })).status);
    }`,
  );
  const printed = execFileSync(process.execPath, ["small.js"], { cwd: app, encoding: "utf8" });
  expect(printed).toBe("unsat\nunsat\n");
  const lib = { entry: "small.js", formats: ["es"] };
  const config = { root: app, configFile: false, logLevel: "error" };
  const [{ output }] = await build({ ...config, build: { lib, write: false, minify: false } });
  expect(output).toHaveLength(1);
  expect(gzipSync(output[0].code).length).toBeLessThanOrEqual(200_000);
});

test("a Vite app shows a widget and solves, in development and built", async ({ page }) => {
  writeFileSync(
    join(app, "index.html"),
    `<sat-scope step="99">a | b</sat-scope>
    <script type="module">import "satscope/element"; import { solve } from "satscope";
    import { Solver } from "satscope/solver";
    const small = (worker) => Solver.create({ worker }).then((solver) => solver.solve());
    Promise.all([solve("a & !a"), small(false), small(true)])
      .then((results) => (document.title = results.map(({ status }) => status)));</script>`,
  );
  const config = { root: app, configFile: false, logLevel: "error", server: { host: "127.0.0.1" } };
  await build(config);
  for (const server of [await (await createServer(config)).listen(), await preview(config)]) {
    await page.goto(server.resolvedUrls.local[0]);
    await expect(page.getByRole("status")).toHaveText("Satisfiable");
    await expect(page).toHaveTitle("unsat,sat,sat");
    await page.goto("about:blank");
    await server.close();
  }
});

test("its command serves the page on loopback", async ({ page }) => {
  const server = spawn(join(app, "node_modules/.bin/satscope"), ["--port", "0"]);
  try {
    const [address] = String(await once(server.stdout, "data")).match(
      /http:\/\/127\.0\.0\.1:\d+\//,
    );
    await page.goto(address);
    await expect(page.getByRole("button", { name: "Play" })).toBeVisible();
    expect((await page.request.get(`${address}..%2Fserve.js`)).status()).toBe(404);
  } finally {
    server.kill();
  }
});
