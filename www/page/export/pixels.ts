// An exported SVG as a PNG, and several as a GIF.

import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { SLIDE } from "./offscreen.js";
import { context } from "./svg-parts.js";

const PNG_SCALE = 2;

async function rasterise(svg: Blob, scale: number): Promise<CanvasRenderingContext2D> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const drawing = context(image.naturalWidth * scale, image.naturalHeight * scale);
  drawing.drawImage(image, 0, 0, drawing.canvas.width, drawing.canvas.height);
  return drawing;
}

export async function toPng(svg: Blob, scale = PNG_SCALE): Promise<Blob> {
  const { canvas } = await rasterise(svg, scale);
  return (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))) as Blob;
}

export class Gif {
  readonly #encoder = GIFEncoder();

  /** `delay` is how long the frame stays, in ms. */
  async add(svg: Blob, delay: number): Promise<void> {
    const { width, height } = SLIDE;
    const { data } = (await rasterise(svg, 1)).getImageData(0, 0, width, height);
    const palette = quantize(data, 256);
    this.#encoder.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
  }

  finish(): Blob {
    this.#encoder.finish();
    return new Blob([this.#encoder.bytes()], { type: "image/gif" });
  }
}
