// The invitation on an empty Solve screen: drop a file, or try a generated formula.

import { html, nothing, type TemplateResult } from "lit";
import type { FormulaInfo, OptionPairs } from "../../engine/types.js";
import { readInfo, sourceFor } from "../../store/source.js";
import { Task } from "../../store/task.js";
import { redrawOnChange } from "../../store/updates.js";
import { define, LightElement } from "../../views/light-element.js";
import type { MapSubject } from "../../views/map/shown-layer.js";

/** A user who only passes through the section starts no work. */
const WAIT_MS = 250;

interface Sample {
  name: string;
  about: string;
  family: string;
  options: Record<string, number>;
}

const SAMPLES: Sample[] = [
  {
    name: "Multiplier miter",
    about: "Is a × b always b × a? Two circuits, compared bit by bit.",
    family: "multiplier-miter",
    options: { size: 24, compared: 9 },
  },
  {
    name: "Counter, unrolled in time",
    about: "Can a counter get ahead of the clock? One copy of it for each step.",
    family: "counter",
    options: { steps: 300 },
  },
  {
    name: "Colouring",
    about: "Four colours for points in the plane, with close points unlike.",
    family: "plane-colouring",
    options: { size: 1500, colours: 4, neighbours: 12 },
  },
];

/** They are made once, and their maps with them. */
let making: Task<{ file: Blob; info: FormulaInfo }[]> | undefined;

function makeSamples(): NonNullable<typeof making> {
  if (making && making.state !== "failed") return making;
  return (making = new Task(async (context) => {
    const engine = context.engine();
    const made = [];
    for (const { family, options } of SAMPLES) {
      const pairs: OptionPairs = Object.entries(options).map(([key, value]) => [
        key,
        String(value),
      ]);
      const file = await engine.call("generateFile", family, pairs, 0);
      made.push({ file, info: await readInfo(file, engine) });
    }
    return made;
  }));
}

/** Fires `generated`, with a `Source`. With `compact`, it is a list of names, and makes no maps. */
class Samples extends LightElement {
  static override properties = { compact: { type: Boolean } };
  declare compact: boolean;

  #wait: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    redrawOnChange(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.compact) this.#wait = setTimeout(makeSamples, WAIT_MS);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.#wait);
  }

  async #open({ name }: Sample, place: number): Promise<void> {
    const task = makeSamples();
    await task.settled;
    const made = task.result?.[place];
    if (!made) return;
    const source = await sourceFor({ name, origin: "generated" }, made.file, made.info);
    if (this.isConnected) this.dispatchEvent(new CustomEvent("generated", { detail: source }));
  }

  #renderSample(sample: Sample, place: number): TemplateResult {
    const open = () => this.#open(sample, place);
    if (this.compact) return html`<button class="quiet" @click=${open}>${sample.name}</button>`;
    const made = making?.result?.[place];
    const subject: MapSubject | undefined = made && {
      input: made.file,
      formula: made.info,
      usualLayer: "communities",
    };
    return html`<div class="sample">
      <div class="thumbnail" inert>
        ${subject ? html`<satscope-map .subject=${subject}></satscope-map>` : nothing}
      </div>
      <button @click=${open}><b>${sample.name}</b><span>${sample.about}</span></button>
    </div>`;
  }

  protected override render(): TemplateResult {
    return html`${SAMPLES.map((sample, place) => this.#renderSample(sample, place))}
    ${making?.error ? html`<p class="alert" role="alert">${making.error}</p>` : nothing}`;
  }
}

define("satscope-samples", Samples);
