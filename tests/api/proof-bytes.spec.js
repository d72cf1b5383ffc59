// Where a run's proof is kept, with limits of a few bytes.

import { expect, test } from "@playwright/test";
import { ProofBytes } from "../../www/engine/proof-bytes.js";

const LIMITS = { spill: 10, file: 4, memory: 30 };

async function gather(count, write) {
  const bytes = new ProofBytes(write, LIMITS);
  for (let byte = 0; byte < count; byte++) {
    bytes.append(byte % 2 ? Uint8Array.of(byte) : new Blob([Uint8Array.of(byte)]));
    if (byte % 3 === 0) await new Promise(setImmediate);
  }
  const whole = await bytes.whole();
  return whole && [...new Uint8Array(await whole.arrayBuffer())];
}

test("bytes that come while a file is written keep their order, far past the limit of memory", async () => {
  const written = [];
  const write = async (blob) => (await new Promise(setImmediate), written.push(blob.size), blob);
  expect(await gather(100, write)).toEqual([...Array(100).keys()]);
  expect(written.reduce((sum, size) => sum + size)).toBeGreaterThan(85);
});

test("where no file can be written, the proof is kept up to the limit of memory", async () => {
  for (const write of [undefined, () => Promise.reject(new Error("full"))]) {
    expect(await gather(30, write)).toEqual([...Array(30).keys()]);
    expect(await gather(31, write)).toBeUndefined();
  }
});
