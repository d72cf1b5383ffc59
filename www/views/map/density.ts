// Drawing a million edges without a GPU. A canvas would take seconds to stroke them, and would fill
// the dense parts solid. Here each pixel sums the ink that crosses it, on a logarithmic scale.

import { COLOUR, type Palette } from "./colours.js";

/** The opacity of the densest parts, and the share of the inked pixels that count as those. */
const DARKEST = 0.92;
const DENSEST_SHARE = 0.02;
/** The densest parts have so many times the ink that just begins to show. */
const RANGE = 40;

export class Density {
  readonly #width: number;
  readonly #height: number;
  /** Four sums a pixel: of ink, and of its red, green and blue. It has a border of one pixel. */
  readonly #sums: Float32Array;
  readonly #palette: Palette;

  constructor(width: number, height: number, palette: Palette) {
    [this.#width, this.#height, this.#palette] = [width, height, palette];
    this.#sums = new Float32Array(4 * (width + 2) * (height + 2));
  }

  /** An antialiased line, whose ends have to be within the picture. `ink` is for each pixel. */
  line(x0: number, y0: number, x1: number, y1: number, colour: number, ink: number): void {
    const [sums, { channels }] = [this.#sums, this.#palette];
    const red = channels[3 * colour] ?? 0;
    const green = channels[3 * colour + 1] ?? 0;
    const blue = channels[3 * colour + 2] ?? 0;
    const row = 4 * (this.#width + 2);
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const [along, across] = isSteep ? [row, 4] : [4, row];
    const [from, to] = isSteep ? [y0, y1] : [x0, x1];
    const steps = Math.max(Math.ceil(Math.abs(to - from)), 1);
    const majorStep = (to - from) / steps;
    const minorStep = (isSteep ? x1 - x0 : y1 - y0) / steps;
    const strength = ink * Math.max(Math.hypot(majorStep, minorStep), 0.25);
    let major = from + majorStep / 2 + 1;
    let minor = (isSteep ? x0 : y0) + minorStep / 2 + 0.5;
    for (let step = 0; step < steps; step++, major += majorStep, minor += minorStep) {
      const cell = minor | 0;
      let at = (major | 0) * along + cell * across;
      let amount = strength * (1 - minor + cell);
      for (let side = 0; side < 2; side++, at += across, amount = strength - amount) {
        sums[at] = (sums[at] ?? 0) + amount;
        sums[at + 1] = (sums[at + 1] ?? 0) + amount * red;
        sums[at + 2] = (sums[at + 2] ?? 0) + amount * green;
        sums[at + 3] = (sums[at + 3] ?? 0) + amount * blue;
      }
    }
  }

  /** Puts the lines on paper. It yields after each row. */
  *develop(): Generator<void, ImageData> {
    const [width, height, sums] = [this.#width, this.#height, this.#sums];
    const image = new ImageData(width, height);
    const { data } = image;
    const paper = this.#palette.channels.subarray(3 * COLOUR.paper);
    const unit = Math.max(this.#densest(), 1.5) / RANGE;
    const gain = DARKEST / Math.log1p(RANGE);
    for (let y = 0; y < height; y++) {
      let from = 4 * ((y + 1) * (width + 2) + 1);
      for (let to = 4 * y * width; to < 4 * (y + 1) * width; to += 4, from += 4) {
        const ink = sums[from] ?? 0;
        const opacity = ink > 0 ? Math.min(gain * Math.log1p(ink / unit), 1) : 0;
        const share = ink > 0 ? opacity / ink : 0;
        for (let channel = 0; channel < 3; channel++)
          data[to + channel] =
            (1 - opacity) * (paper[channel] ?? 0) + share * (sums[from + 1 + channel] ?? 0);
        data[to + 3] = 255;
      }
      yield;
    }
    return image;
  }

  #densest(): number {
    const sample: number[] = [];
    // An odd stride, so that the sample does not fall into columns.
    const stride = 4 * ((this.#sums.length / 40_000) | 1);
    for (let at = 0; at < this.#sums.length; at += stride)
      if (this.#sums[at]) sample.push(this.#sums[at] ?? 0);
    return Float32Array.from(sample).sort()[Math.floor(sample.length * (1 - DENSEST_SHARE))] ?? 1;
  }
}
