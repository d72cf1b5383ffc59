import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { classify, createRun, encode, findBackbone, findCore, solve } from "satscope";
import { dimacs, hopeless, planted, satisfies, satscope } from "../formulas.js";

const clauses = planted(150, 630);
const text = dimacs(clauses);
const hard = dimacs(hopeless());

test("the result is the command line's, from text, bytes or a file", async () => {
  const native = JSON.parse(
    satscope(["-", "--json", "--algorithm", "cdcl", "--seed", "3"], text).stdout,
  );
  expect(satisfies(native.model, clauses)).toBe(true);
  const packed = gzipSync(text);
  for (const input of [
    text,
    Buffer.from(text),
    new Uint8Array(packed).buffer,
    new File([packed], "a.gz"),
  ]) {
    expect(await solve(input, { algorithm: "cdcl", seed: 3 })).toEqual({
      ...native,
      seconds: expect.any(Number),
    });
  }
});

test("names, warnings and assumptions come through", async () => {
  expect(await solve("(rain -> wet) & (rain | sun)", { assume: ["!wet"] })).toMatchObject({
    status: "sat",
    names: ["rain", "wet", "sun"],
    model: [-1, -2, 3],
  });
  expect(await solve("1 2 0\n", { assume: [-1, -2] })).toMatchObject({
    status: "unsat",
    clauses: 1,
    warnings: [expect.stringContaining("header"), expect.stringContaining("it was read as CNF")],
  });
  await expect(solve("1 2 0\n", { assume: [3] })).rejects.toThrow(/3/);
  await expect(solve("p cnf 1 1\n1 ? 0")).rejects.toMatchObject({ name: "SatscopeError", line: 2 });
});

test("a limit gives unknown and says which", async () => {
  expect(await solve(hard, { algorithm: "cdcl", timeout: 0.05 })).toMatchObject({
    status: "unknown",
    reason: "timeout",
  });
  expect(await solve(hard, { maxSteps: 1234 })).toMatchObject({
    status: "unknown",
    reason: "max-steps",
    stats: { steps: 1234 },
  });
  await expect(solve(hard, { timeout: -1 })).rejects.toThrow(/timeout/);
});

test("progress arrives on the calling thread, which can abort", async () => {
  const controller = new AbortController();
  const steps = [];
  const onProgress = ({ stats }) => steps.push(stats.steps) === 3 && controller.abort();
  await expect(
    solve(hard, { algorithm: "cdcl", signal: controller.signal, onProgress }),
  ).rejects.toMatchObject({ name: "AbortError" });
  expect(steps[2]).toBeGreaterThan(steps[0]);
  await expect(solve(text, { signal: controller.signal })).rejects.toMatchObject({
    name: "AbortError",
  });
});

test("clauses may be lists of numbers", async () => {
  const options = { algorithm: "cdcl" };
  expect(await solve(clauses, options)).toEqual({
    ...(await solve(text, options)),
    seconds: expect.any(Number),
  });
  expect(await solve([])).toMatchObject({ status: "sat", model: [], warnings: [] });
  expect(await solve([[1], []])).toMatchObject({ status: "unsat", clauses: 2 });
  expect((await solve([Int32Array.of(1, 2)], { assume: [-1] })).model).toEqual([-1, 2]);
  await expect(solve([[1], [2, 0]])).rejects.toThrow("clause 2: 0 is no literal");
  await expect(solve([[1.5]])).rejects.toThrow("clause 1: 1.5 is no literal");
  await expect(solve([1, 2])).rejects.toThrow("clause 1 must be a list");
});

test("calls that overlap, fail or are aborted leave each other alone", async () => {
  const controller = new AbortController();
  const long = solve(hard, { signal: controller.signal }).catch(({ name }) => name);
  const models = await Promise.all([1, -1].map(async (unit) => (await solve([[unit]])).model));
  expect(models).toEqual([[1], [-1]]);
  await expect(solve("a &")).rejects.toMatchObject({ line: 1 });
  const finished = new AbortController();
  await solve(text, { signal: finished.signal });
  const next = solve(text);
  finished.abort();
  controller.abort();
  expect([await long, (await next).status]).toEqual(["AbortError", "sat"]);
});

test("cores and backbones take assumptions as unit clauses", async () => {
  const chain = "(a -> b) & (b -> c) & (d | e)";
  const core = await findCore(chain, { assume: ["d", "a", "!c"], minimal: true });
  expect(core).toMatchObject({ status: "unsat", clauses: 3, core: [1, 2, 5, 6] });
  expect((await findCore(chain, { assume: [1, -1] })).status).toBe("unsat");
  expect((await findCore(chain)).status).toBe("sat");
  expect(await findBackbone(chain, { assume: ["b"] })).toMatchObject({
    clauses: 3,
    backbone: [2, 3],
  });
  await expect(findBackbone(chain, { assume: ["z"] })).rejects.toThrow(/z/);
});

test("a setting that a function does not know gets a warning", async () => {
  const stray = { assumptions: [1] };
  const run = await createRun("a", stray);
  run.seek(Infinity);
  const results = {
    createRun: run.result,
    solve: await solve("a", stray),
    findCore: await findCore("a", stray),
    findBackbone: await findBackbone("a", stray),
    encode: await encode("p edge 2 1\ne 1 2\n", { colours: 2, ...stray }),
    classify: await classify("loop", { order: 2, ...stray }),
  };
  for (const [name, { warnings }] of Object.entries(results))
    expect(warnings).toEqual([`${name} has no setting "assumptions", and ignores it`]);
});

test("one worker serves call after call, and Node exits by itself afterwards", () => {
  const script = `import { solve } from "satscope";
    let workers = 0;
    process.on("worker", () => workers++);
    for (const unit of [1, 2, 3]) await solve([[unit]], { threads: 1 });
    await new Promise((resolve) => setTimeout(resolve));
    console.log((await solve("a & !a", { threads: 1 })).status, String(workers));`;
  const child = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    encoding: "utf8",
    timeout: 60_000,
  });
  expect([child.status, child.stdout, child.stderr]).toEqual([0, "unsat 1\n", ""]);
});
