// The form for an algorithm and its options, made from the catalogue.

import { html, noChange, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { specialAlgorithms } from "../engine/module.js";
import type { Algorithm, Family, FormulaInfo, OptionSpec, OptionValues } from "../engine/types.js";
import { paperOptions } from "../generated/satscope.js";
import { algorithmOf } from "../store/algorithms.js";
import type { RunSettings } from "../store/items.js";
import { styleMap } from "../views/style-map.js";
import { choiceName } from "./choice-names.js";

/** The families, and then those specialists that are named and that they lack. */
function withSpecialists(families: Family[], ids: readonly string[] = []): Family[] {
  const listed = families.flatMap((family) => family.algorithms);
  const algorithms = specialAlgorithms().filter(
    (special) => ids.includes(special.id) && !listed.includes(special),
  );
  return [...families, { name: "For this problem", algorithms, examples: [] }];
}

/** The families with only those algorithms that can take the problem. */
export function menuFor(families: Family[], { algorithms }: FormulaInfo): Family[] {
  return withSpecialists(families, algorithms).map((family) => ({
    ...family,
    algorithms: family.algorithms.filter(({ id }) => algorithms?.includes(id) ?? true),
  }));
}

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement | HTMLSelectElement).value;
}

function renderField(
  spec: OptionSpec,
  value: OptionValues[string],
  set: (value: string | boolean) => void,
): TemplateResult {
  const change = (event: Event) => set(valueOf(event));
  switch (spec.type) {
    case "flag":
      return html`<input
        type="checkbox"
        .checked=${String(value) === "true"}
        @change=${(event: Event) => set((event.target as HTMLInputElement).checked)}
      />`;
    case "choice":
    case "order": {
      // An order may also be a list of variables, which the Order picture makes.
      const own = spec.type === "order" && !spec.choices.includes(String(value));
      return html`<select @change=${change}>
        ${spec.choices.map((choice) => html`<option value=${choice} .selected=${choice === value}>${choiceName(spec.key, choice)}</option>`)}
        ${own ? html`<option value=${String(value)} .selected=${true}>your own</option>` : nothing}
      </select>`;
    }
    default:
      return html`<input
        type="number"
        style=${styleMap({ minWidth: `${String(spec.default).length + 5}ch` })}
        min=${spec.min}
        max=${spec.max}
        step=${spec.type === "integer" ? 1 : "any"}
        .value=${String(value)}
        @change=${change}
      />`;
  }
}

/** The groups of a menu of algorithms. */
export function renderAlgorithmGroups(
  families: Family[],
  chosen: string | undefined,
): TemplateResult[] {
  const option = ({ id, name }: Algorithm) =>
    html`<option value=${id} .selected=${live(id === chosen)}>${name}</option>`;
  return families
    .filter(({ algorithms }) => algorithms.length > 0)
    .map(
      ({ name, algorithms }) => html`<optgroup label=${name}>${algorithms.map(option)}</optgroup>`,
    );
}

export function renderAlgorithm(
  families: Family[],
  chosen: string,
  pick: (id: string) => void,
): TemplateResult {
  return html`
    <div class="field">
      <label for="algorithm">Algorithm</label>
      <select
        id="algorithm"
        title=${algorithmOf(families, chosen).summary}
        @change=${(event: Event) => pick(valueOf(event))}
      >
        ${renderAlgorithmGroups(withSpecialists(families, [chosen]), chosen)}
      </select>
    </div>
  `;
}

/** `options` has only those that the user has set. */
export function renderFields(
  { id, options: specs }: { id: string; options: OptionSpec[] },
  options: OptionValues,
  change: (options: OptionValues) => void,
): TemplateResult[] {
  const preset = options["preset"] === "paper" ? paperOptions(id) : [];
  const shown: OptionValues = { ...Object.fromEntries(preset), ...options };
  return specs.map((spec) => {
    const set = (value: string | boolean) => change({ ...options, [spec.key]: value });
    return html`<label title=${spec.help}
      ><span>${spec.label}</span>${renderField(spec, shown[spec.key] ?? spec.default, set)}</label
    >`;
  });
}

/** An empty field is no limit. */
export function renderTimeLimit(
  seconds: number | undefined,
  change: (seconds?: number) => void,
): TemplateResult {
  const typed = ({ target }: Event) => {
    const field = target as HTMLInputElement;
    change(field.valueAsNumber > 0 ? field.valueAsNumber : undefined);
  };
  const isTyping = document.activeElement?.id === "timeout";
  return html`<div class="field time-limit">
    <label for="timeout">Time limit</label>
    <span
      ><input
        id="timeout"
        type="number"
        min="0"
        step="any"
        placeholder="none"
        .value=${isTyping ? noChange : live(String(seconds ?? ""))}
        @input=${typed}
      />
      seconds</span
    >
  </div>`;
}

export function renderSeed(seed: number, change: (seed: number) => void): TemplateResult {
  return html`
    <label title="The same seed gives the same random choices.">
      <span>Seed</span>
      <input
        type="number"
        min="0"
        .value=${String(seed)}
        @change=${(event: Event) => change(Number(valueOf(event)))}
      />
    </label>
  `;
}

/** The seed is left out for a rival, which shares it. */
export function renderOptions(
  families: Family[],
  { algorithm: id, options = {}, seed = 0 }: RunSettings,
  change: (change: Omit<RunSettings, "algorithm">) => void,
  seeded = true,
): TemplateResult {
  const algorithm = algorithmOf(families, id);
  return html`
    <div class="options">
      <p>${algorithm.summary}</p>
      ${keyed(
        algorithm,
        renderFields(algorithm, options, (options) => change({ options })),
      )}
      ${seeded ? renderSeed(seed, (seed) => change({ seed })) : nothing}
    </div>
  `;
}
