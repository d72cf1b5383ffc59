// The formulas that an element names by `src` and by `example`.

import { SatscopeError } from "../engine/error.js";
import { loadCatalogue, specialAlgorithms } from "../engine/module.js";
import type { FormulaInput } from "../engine/types.js";

/** The start of a `src` that holds the formula's text itself. */
export const INLINE = "data:,";

/** A `%` that starts no escape stands for itself, as in any address. */
function decodeInline(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(
      Uint8Array.from(escapes.slice(1).split("%"), (hex) => parseInt(hex, 16)),
    ),
  );
}

export async function loadSrc(src: string): Promise<FormulaInput> {
  // Without `fetch`, which a strict policy refuses even for these.
  if (src.startsWith(INLINE)) return decodeInline(src.slice(INLINE.length));
  const problem = (cause: string) =>
    new SatscopeError({ message: `"${src.slice(0, 200)}" could not be loaded: ${cause}` });
  const response = await fetch(src).catch((error: unknown) => {
    throw problem(
      location.protocol === "file:"
        ? "a page opened from disk may not read files"
        : SatscopeError.from(error).message,
    );
  });
  if (!response.ok) throw problem(`the server answered ${response.status}`);
  return response.blob();
}

/** The text of the example `id`, or else of the algorithm's own. */
export async function loadExample(id: string | null, algorithm: string): Promise<string> {
  const families = await loadCatalogue();
  const examples = families.flatMap((family) => family.examples);
  const own = families
    .flatMap((family) => family.algorithms)
    .concat(specialAlgorithms())
    .find(({ id }) => id === algorithm)?.example;
  // An unknown algorithm is reported when it is started.
  const wanted = id ?? own ?? examples[0]?.id;
  const found = examples.find(({ id }) => id === wanted);
  if (found) return found.text;
  const known = examples.map(({ id }) => id).join(", ");
  throw new SatscopeError({
    message: `there is no example "${wanted ?? ""}"; the examples are ${known}`,
  });
}
