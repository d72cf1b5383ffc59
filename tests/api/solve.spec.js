import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { solve } from "satscope";
import { dimacs, pigeons, planted, satisfies, satscope } from "../formulas.js";

const clauses = planted(150, 630);
const text = dimacs(clauses);
const hard = dimacs(pigeons(30));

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
    warnings: [expect.stringContaining("header")],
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

test("Node exits by itself afterwards", () => {
  const script = 'import { solve } from "satscope"; console.log((await solve("a & !a")).status)';
  const child = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    encoding: "utf8",
    timeout: 60_000,
  });
  expect([child.status, child.stdout, child.stderr]).toEqual([0, "unsat\n", ""]);
});
