// The form that makes a set of exercises, as `satscope exercises` does.

import { html, nothing, type TemplateResult } from "lit";
import type { MadeExercises } from "../../engine/queries/exercises.js";
import { Task } from "../../store/task.js";
import { redrawOnChange } from "../../store/updates.js";
import { icon } from "../../views/icons.js";
import { define, LightElement } from "../../views/light-element.js";
import { plural } from "../../views/words.js";
import { downloadAs } from "../download.js";
import { valueOf } from "../settings.js";
import { siteAddress } from "../share/payload.js";
import { zipFile } from "../zip.js";
import { EXERCISE_ADDRESS } from "./address.js";

const KINDS = {
  propagation: "Unit propagation",
  dpll: "DPLL",
  cdcl: "CDCL, with a backjump",
  resolution: "Resolution",
  flips: "GSAT's flips",
};

export class ExerciseMaker extends LightElement {
  static override properties = { kind: { state: true }, making: { state: true } };
  declare private kind: string;
  declare private making: Task<MadeExercises & { name: string }> | undefined;

  constructor() {
    super();
    this.kind = "cdcl";
    redrawOnChange(this);
  }

  #make(event: SubmitEvent): void {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const [count, seed] = [Number(form.get("count")), Number(form.get("seed"))];
    const conflicts = form.has("conflicts") ? Number(form.get("conflicts")) : undefined;
    const { kind } = this;
    this.making?.cancel();
    this.making = new Task(async ({ engine }) => ({
      name: `${kind}-${seed}`,
      ...(await engine().call(
        "makeExercises",
        { kind, count, seed, conflicts },
        siteAddress("./"),
      )),
    }));
  }

  #renderSet({ name, codes, files }: MadeExercises & { name: string }): TemplateResult {
    const named = files.map(([file = "", text = ""]) => [file, text] as const);
    const one = (file: string, title: string) => {
      const text = named.find(([own]) => own === file)?.[1] ?? "";
      return html`<button @click=${() => downloadAs(new Blob([text]), `${name}-${file}`)}>
        ${icon("download")}${title}
      </button>`;
    };
    const all = async () => downloadAs(await zipFile(named), `${name}.zip`);
    return html`
      <div class="actions">
        <button class="primary" @click=${all}>${icon("download")}All files</button>
        ${one("sheet.html", "Sheet")} ${one("key.html", "Key")} ${one("links.csv", "Links")}
      </div>
      <ul class="links" aria-label="The exercises">
        ${codes.map((code, place) => html`<li><a href=${EXERCISE_ADDRESS + code}>${named[place]?.[0].replace(".cnf", "")}</a></li>`)}
      </ul>
    `;
  }

  protected override render(): TemplateResult {
    const { kind, making } = this;
    const number = (label: string, name: string, value: number, min: number, max: number) =>
      html`<label
        >${label}<input type="number" required name=${name} value=${value} min=${min} max=${max}
      /></label>`;
    const made =
      making?.result &&
      `${plural(making.result.codes.length, "exercise")}. The same settings make the same set again.`;
    return html`
      <form @submit=${(event: SubmitEvent) => this.#make(event)}>
        <label>
          Kind
          <select @change=${(event: Event) => (this.kind = valueOf(event))}>
            ${Object.entries(KINDS).map(([id, name]) => html`<option value=${id} .selected=${id === kind}>${name}</option>`)}
          </select>
        </label>
        ${kind === "dpll" || kind === "cdcl" ? number("Conflicts", "conflicts", 2, 1, 4) : nothing}
        ${number("How many", "count", 30, 1, 1000)}
        ${number("Seed", "seed", 0, 0, Number.MAX_SAFE_INTEGER)}
        <button>Make the set</button>
      </form>
      <p class="hint" role="status">${making?.running ? "Making them…" : made}</p>
      ${making?.error ? html`<p class="alert" role="alert">${making.error}</p>` : nothing}
      ${making?.result ? this.#renderSet(making.result) : nothing}
    `;
  }
}

define("satscope-exercise-maker", ExerciseMaker);
