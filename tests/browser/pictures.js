// Comparing an exported picture with what a browser draws.

const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
/** It gives a widget the size and the font of an export. */
export const SLIDE_STYLE = `width: 960px; height: 540px; border: 0; border-radius: 0; --font: ${FONT}`;

/** The share of inked 8 × 8 blocks whose colour differs plainly between two pictures. */
export function difference(page, ...files) {
  return page.evaluate(
    async (files) => {
      const [a, b] = await Promise.all(
        files.map(async (base64) => {
          const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
          const small = await createImageBitmap(new Blob([bytes]), {
            resizeWidth: 120,
            resizeHeight: 68,
            resizeQuality: "high",
          });
          const context = new OffscreenCanvas(120, 68).getContext("2d");
          context.drawImage(small, 0, 0);
          return context.getImageData(0, 0, 120, 68).data;
        }),
      );
      const inked = [...a.keys()].filter((i) => Math.min(a[i], b[i]) < 225);
      return inked.filter((i) => Math.abs(a[i] - b[i]) > 30).length / inked.length;
    },
    files.map((file) => file.toString("base64")),
  );
}
