import { expect, test } from "@playwright/test";
import { readdirSync, readFileSync } from "node:fs";
import { algorithms, createRun, examples, SatscopeError } from "satscope";
import { dimacs, pigeons, planted, satisfies, satscope } from "../formulas.js";

const lines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function take(run, limit) {
  const events = [];
  for (const event of run) if (events.push(event) === limit) break;
  return events;
}

test("wasm follows every golden trace", async () => {
  const folder = new URL("../golden/", import.meta.url);
  const texts = new Map((await examples()).map(({ id, text }) => [id, text]));
  const names = readdirSync(folder).filter((name) => name.endsWith(".jsonl"));
  expect(names.length).toBeGreaterThan(0);
  for (const name of names) {
    const [algorithm, example] = name.split(".");
    const run = await createRun(texts.get(example), { algorithm });
    expect([...run], name).toEqual(lines(readFileSync(new URL(name, folder), "utf8")));
  }
});

/** Values that differ from the default, at the small end where things happen often. */
function drawOptions(specs, seed) {
  const draw = (spec, i) => {
    const turn = seed * 7 + i * 3;
    if (spec.type === "flag") return turn % 2 === 0;
    if (spec.type === "choice") return spec.choices[turn % spec.choices.length];
    if (spec.type === "integer") return Math.min(spec.min + (turn % 9), spec.max);
    return spec.type === "number" ? (spec.min + spec.default) / 2 : spec.default;
  };
  return Object.fromEntries(specs.map((spec, i) => [spec.key, draw(spec, i)]));
}

test("wasm and native give the same events, for every algorithm, seed and option", async () => {
  const limit = 3000;
  for (const { id, options: specs } of await algorithms()) {
    for (const seed of [0, 1, 2, 3, 4, Number.MAX_SAFE_INTEGER]) {
      // Diagrams blow up on random formulas long before search does.
      const size = specs.some(({ key }) => key === "max-nodes") ? 20 : 60;
      const text = dimacs(seed % 2 ? planted(size, 4.5 * size, (seed % 1000) + 1) : pigeons(5));
      const options = seed > 1 ? drawOptions(specs, seed % 1000) : {};
      const sets = Object.entries(options).flatMap(([key, value]) => ["--set", `${key}=${value}`]);
      const native = satscope(
        ["trace", "-", "--algorithm", id, "--seed", seed, "--max-steps", limit, ...sets],
        text,
      );
      expect(native.stderr).toBe("");
      const run = await createRun(text, { algorithm: id, seed, options });
      const wasm = JSON.stringify(take(run, limit));
      expect(
        wasm === JSON.stringify(lines(native.stdout)),
        `${id}, seed ${seed}, ${sets.join(" ")}`,
      ).toBe(true);
      run.free();
    }
  }
});

test("a run survives a loop that is left early, and goes both ways", async () => {
  const clauses = planted(20, 85);
  const run = await createRun(dimacs(clauses), { algorithm: "dpll" });
  expect(run.back()).toBe(false);
  const first = take(run, 5);
  const snapshot = run.snapshot();
  expect([run.step, run.result, snapshot.event]).toEqual([5, null, first[4]]);
  expect(JSON.parse(JSON.stringify(snapshot))).toEqual(snapshot);

  const rest = [...run];
  expect(rest.at(-1)).toEqual({ kind: "sat" });
  expect(run.next()).toEqual({ done: true, value: undefined });
  expect(satisfies(run.result.model, clauses)).toBe(true);

  expect(run.seek(6)).toBe(6);
  expect(run.back()).toBe(true);
  expect([run.snapshot(), run.result]).toEqual([snapshot, null]);
  expect(run.seek(Infinity)).toBe(5 + rest.length);
  expect(run.seek(-3)).toBe(0);
});

test("bad input is an error that names the cause and the place", async () => {
  const error = await createRun("p cnf 2 1\n1 2x 0\n").catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SatscopeError);
  expect(error).toMatchObject({
    line: 2,
    column: 3,
    width: 2,
    message: expect.stringContaining("2x"),
  });
  await expect(createRun("a", { algorithm: "dpl" })).rejects.toThrow(/no algorithm "dpl".*dpll/);
  await expect(createRun("a", { algorithm: "cdcl", options: { decay: 7 } })).rejects.toThrow(
    /decay.*0.5 to 1/,
  );
  await expect(createRun("a", { seed: 1.5 })).rejects.toThrow(/seed must be a whole number/);
  await expect(createRun(42)).rejects.toThrow(/text, bytes or a File/);
  const run = await createRun("a");
  expect(() => run.seek("3")).toThrow(/must be a number/);
  run.free();
  expect(() => run.next()).toThrow(/freed/);
});
