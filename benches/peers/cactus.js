// A cactus plot: for each solver, how many files it solves within each time.

import { range, ticks } from "d3-array";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [760, 420, 56, 190, 16, 48];
const LEAST_SECONDS = 0.01;
// Okabe and Ito's colours, and dashes so that colour is never alone.
const COLOURS = [
  "#0072b2",
  "#009e73",
  "#d55e00",
  "#cc79a7",
  "#e69f00",
  "#555555",
  "#56b4e9",
  "#000000",
];
const DASHES = ["", "7 3", "2 3", "10 3 2 3", "4 4", "", "7 3", "2 3"];

/** `times` maps each solver to the seconds of the files that it solved. */
export function cactus(times, files, cap) {
  const span = Math.log10(cap / LEAST_SECONDS);
  const x = (seconds) =>
    (
      LEFT +
      ((WIDTH - LEFT - RIGHT) * Math.log10(Math.max(seconds / LEAST_SECONDS, 1))) / span
    ).toFixed(1);
  const y = (count) => (HEIGHT - BOTTOM - ((HEIGHT - BOTTOM - TOP) * count) / files).toFixed(1);
  const text = (at, down, anchor, words) =>
    `<text x="${at}" y="${down}" text-anchor="${anchor}">${words}</text>`;
  const rule = (path) => `<path d="${path}" stroke="#e2e4e9"/>`;
  const decades = range(Math.floor(span) + 1).map((power) => LEAST_SECONDS * 10 ** power);
  const ranked = Object.entries(times).toSorted((a, b) => b[1].length - a[1].length);
  const curves = ranked.flatMap(([name, seconds], i) => {
    const steps = seconds.toSorted((a, b) => a - b).map((s, count) => `H${x(s)}V${y(count + 1)}`);
    const style = `fill="none" stroke="${COLOURS[i % 6]}" stroke-width="2" stroke-dasharray="${DASHES[i % 6]}"`;
    const row = TOP + 40 + 24 * i;
    return [
      `<path d="M${x(0)},${y(0)}${steps.join("")}H${x(cap)}M${WIDTH - RIGHT + 12},${row}h26" ${style}/>`,
      text(WIDTH - RIGHT + 44, row + 4, "start", `${name}: ${seconds.length}`),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12" fill="#1a2130">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    ...ticks(0, files, Math.min(files, 6)).flatMap((count) => [
      rule(`M${LEFT},${y(count)}H${x(cap)}`),
      text(LEFT - 8, Number(y(count)) + 4, "end", count),
    ]),
    ...decades.flatMap((seconds) => [
      rule(`M${x(seconds)},${TOP}V${y(0)}`),
      text(x(seconds), HEIGHT - BOTTOM + 18, "middle", seconds),
    ]),
    text((WIDTH + LEFT - RIGHT) / 2, HEIGHT - 10, "middle", "seconds for each file"),
    `<g transform="rotate(-90)">${text(-(HEIGHT - BOTTOM) / 2, 18, "middle", `files solved, of ${files}`)}</g>`,
    ...curves,
    "</svg>\n",
  ].join("\n");
}
