// The map's colours. The style sheets have them, and a canvas has to read them there.

/** So many groups have a colour of their own. After that, the colours repeat. */
export const GROUP_COLOURS = 12;

const NAMED = [
  "faint",
  "plain",
  "true",
  "false",
  "conflict",
  "decision",
  "flip",
  "ink",
  "paper",
] as const;

/** Places in a palette. Those of the groups follow. */
export const COLOUR = Object.fromEntries(NAMED.map((name, place) => [name, place])) as Record<
  (typeof NAMED)[number],
  number
>;

export function groupColour(group: number): number {
  return NAMED.length + (group % GROUP_COLOURS);
}

export function cssColour(colour: number): string {
  const name = NAMED[colour];
  return name ? `var(--map-${name})` : `var(--group-${colour - NAMED.length + 1})`;
}

/** Red, green and blue for each colour, from 0 to 255. */
export class Palette {
  readonly channels = new Uint8Array(3 * (NAMED.length + GROUP_COLOURS));

  /** Reads the colours that hold within `element`. */
  constructor(element: Element) {
    const probes = Array.from({ length: this.channels.length / 3 }, (_, colour) => {
      const probe = element.appendChild(document.createElement("i"));
      probe.style.color = cssColour(colour);
      probe.style.forcedColorAdjust = "none";
      return probe;
    });
    for (const [colour, probe] of probes.entries()) {
      const numbers = getComputedStyle(probe).color.match(/[\d.]+/g) ?? [];
      this.channels.set(numbers.slice(0, 3).map(Number), 3 * colour);
    }
    for (const probe of probes) probe.remove();
  }

  style(colour: number, opacity = 1): string {
    return `rgb(${this.channels.subarray(3 * colour, 3 * colour + 3).join(" ")} / ${opacity})`;
  }
}
