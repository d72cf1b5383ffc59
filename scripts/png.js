// Writes a PNG with a palette of 256 colours, which takes about a third of the room of a screenshot.

import { createRequire } from "node:module";
import { crc32, deflateSync } from "node:zlib";

/** @type {typeof import("gifenc")} */
const { applyPalette, quantize } = createRequire(import.meta.url)("gifenc");

const SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
/** Eight bits a pixel, a palette, and the usual compression and filters, without interlacing. */
const PALETTE_FORMAT = Buffer.from([8, 3, 0, 0, 0]);
const EXACT_COLOURS = 48;
const NO_FILTER = Buffer.from([0]);

/** @param {number} number */
function word(number) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(number);
  return bytes;
}

/**
 * @param {string} type
 * @param {Uint8Array[]} parts
 */
function chunk(type, ...parts) {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([word(body.length - type.length), body, word(crc32(body))]);
}

/**
 * The commonest colours are kept exactly, since the quantiser would merge white with pale grey.
 * @param {Uint8ClampedArray} rgba
 */
function withPalette(rgba) {
  const colours = new Uint32Array(rgba.buffer);
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const colour of colours) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, EXACT_COLOURS);
  const exact = new Map(commonest.map(([colour], place) => [colour, place]));
  const palette = [
    ...commonest.map(([colour]) => [0, 8, 16].map((shift) => (colour >> shift) & 255)),
    ...quantize(rgba, 256 - EXACT_COLOURS),
  ];
  const nearest = applyPalette(rgba, palette);
  return { palette, pixels: nearest.map((place, at) => exact.get(colours[at] ?? 0) ?? place) };
}

/**
 * @param {Uint8ClampedArray} rgba
 * @param {number} width
 */
export function palettePng(rgba, width) {
  const { palette, pixels } = withPalette(rgba);
  const height = pixels.length / width;
  const rows = Array.from({ length: height }, (_, y) => [
    NO_FILTER,
    pixels.subarray(y * width, (y + 1) * width),
  ]);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", word(width), word(height), PALETTE_FORMAT),
    chunk("PLTE", Buffer.from(palette.flat())),
    chunk("IDAT", deflateSync(Buffer.concat(rows.flat()), { level: 9 })),
    chunk("IEND"),
  ]);
}
