// The form for an algorithm and its options, made from the catalogue.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { specialAlgorithms } from "../engine/module.js";
import type { Algorithm, Family, FormulaInfo, OptionSpec, OptionValues } from "../engine/types.js";
import { styleMap } from "../views/style-map.js";

export interface Settings {
  algorithm: Algorithm;
  /** Only those that the user has set. */
  options: OptionValues;
  seed: string;
  /** Whether `auto` has to leave out the members that write no proof. */
  mustProve?: boolean;
  /** What runs beside it in Explore. */
  rival?: Pick<Settings, "algorithm" | "options">;
}

export function defaultSettings(families: Family[], id: string): Settings {
  const algorithm = families
    .flatMap((family) => family.algorithms)
    .concat(specialAlgorithms())
    .find((entry) => entry.id === id);
  if (!algorithm) throw new Error(`there is no algorithm ${id}`);
  return { algorithm, options: {}, seed: "0" };
}

/** What a specialist gives way to. */
const USUAL = "cdcl";

function isSpecial({ id }: Algorithm): boolean {
  return specialAlgorithms().some((special) => special.id === id);
}

/** The families, and then those specialists that are named and that they lack. */
function withSpecialists(families: Family[], ids: readonly string[] = []): Family[] {
  const listed = families.flatMap((family) => family.algorithms);
  const algorithms = specialAlgorithms().filter(
    (special) => ids.includes(special.id) && !listed.includes(special),
  );
  return [...families, { name: "For this problem", algorithms, examples: [] }];
}

/** The same settings, unless the problem needs another algorithm. */
export function fitting(families: Family[], settings: Settings, info: FormulaInfo): Settings {
  const { algorithms } = info;
  const fits = (algorithm: Algorithm) =>
    algorithms?.includes(algorithm.id) ?? !isSpecial(algorithm);
  if (!fits(settings.algorithm)) return defaultSettings(families, algorithms?.[0] ?? USUAL);
  const { rival, ...alone } = settings;
  return rival && !fits(rival.algorithm) ? alone : settings;
}

/** The families with only those algorithms that can take the problem. */
export function menuFor(families: Family[], { algorithms }: FormulaInfo): Family[] {
  return withSpecialists(families, algorithms).map((family) => ({
    ...family,
    algorithms: family.algorithms.filter(({ id }) => algorithms?.includes(id) ?? true),
  }));
}

function valueOf(event: Event): string {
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
        .checked=${value === true}
        @change=${(event: Event) => set((event.target as HTMLInputElement).checked)}
      />`;
    case "choice":
    case "order": {
      // An order may also be a list of variables, which the Order picture makes.
      const own = spec.type === "order" && !spec.choices.includes(String(value));
      return html`<select @change=${change}>
        ${spec.choices.map((choice) => html`<option .selected=${choice === value}>${choice}</option>`)}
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

export function renderAlgorithm(
  families: Family[],
  settings: Settings,
  change: (settings: Settings) => void,
): TemplateResult {
  const option = ({ id, name }: Algorithm) =>
    html`<option value=${id} .selected=${id === settings.algorithm.id}>${name}</option>`;
  const pick = (event: Event) =>
    change({ ...defaultSettings(families, valueOf(event)), seed: settings.seed });
  return html`
    <div class="field">
      <label for="algorithm">Algorithm</label>
      <select id="algorithm" title=${settings.algorithm.summary} @change=${pick}>
        ${withSpecialists(families, [settings.algorithm.id]).map(({ name, algorithms }) => (algorithms.length > 0 ? html`<optgroup label=${name}>${algorithms.map(option)}</optgroup>` : nothing))}
      </select>
    </div>
  `;
}

/** `options` has only those that the user has set. */
export function renderFields(
  specs: OptionSpec[],
  options: OptionValues,
  change: (options: OptionValues) => void,
): TemplateResult[] {
  return specs.map((spec) => {
    const set = (value: string | boolean) => change({ ...options, [spec.key]: value });
    return html`<label title=${spec.help}
      ><span>${spec.label}</span>${renderField(spec, options[spec.key] ?? spec.default, set)}</label
    >`;
  });
}

export function renderSeed(seed: string, change: (seed: string) => void): TemplateResult {
  return html`
    <label title="The same seed gives the same random choices.">
      <span>Seed</span>
      <input
        type="number"
        min="0"
        .value=${seed}
        @change=${(event: Event) => change(valueOf(event))}
      />
    </label>
  `;
}

/** The seed is left out for a rival, which shares it. */
export function renderOptions(
  settings: Settings,
  change: (settings: Settings) => void,
  seeded = true,
): TemplateResult {
  const { algorithm } = settings;
  const set = (options: OptionValues) => change({ ...settings, options });
  return html`
    <div class="options">
      <p>${algorithm.summary}</p>
      ${keyed(algorithm, renderFields(algorithm.options, settings.options, set))}
      ${seeded ? renderSeed(settings.seed, (seed) => change({ ...settings, seed })) : nothing}
    </div>
  `;
}
