// The form for an experiment, made from its parameters.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Algorithm, Configured, Experiment, Generator } from "../../engine/types.js";
import type { OptionValues, Parameter } from "../../engine/types.js";
import { icon } from "../../views/icons.js";
import { renderFields, valueOf } from "../settings.js";
import { type ExperimentRequest, valuesOf } from "../../views/experiment/request.js";

/** Suggestions only: any counter of a run will do. */
const MEASURES = ["steps", "nodes", "conflicts", "propagations", "flips", "peak_nodes"];

const WHEN_EMPTY: Partial<Record<string, string>> = {
  "formula-seed": "new each run",
  values: "every choice",
};

type Entry = Algorithm | Generator;

export interface Menus {
  experiments: Experiment[];
  algorithms: Algorithm[];
  families: Generator[];
}

function readList(text = ""): Configured[] {
  return text.split(",").map((item) => {
    const [id = "", ...options] = item.split(":").map((part) => part.trim());
    return { id, options: options.map((option) => option.split("=") as [string, string]) };
  });
}

function writeList(list: Configured[]): string {
  const write = ({ id, options }: Configured) => [id, ...options.map((pair) => pair.join("="))];
  return list.map((item) => write(item).join(":")).join();
}

function renderSelect(
  label: string,
  entries: { id: string; name: string }[],
  chosen: string | undefined,
  pick: (id: string) => void,
): TemplateResult {
  const known = entries.some(({ id }) => id === chosen);
  return html`<select aria-label=${label} @change=${(event: Event) => pick(valueOf(event))}>
    ${known ? nothing : html`<option value="" disabled .selected=${live(true)}>Choose…</option>`}
    ${entries.map(({ id, name }) => html`<option value=${id} .selected=${live(id === chosen)}>${name}</option>`)}
  </select>`;
}

/** `hidden` are the options that the experiment sets itself. */
function renderList(
  { label, kind }: Parameter,
  entries: Entry[],
  hidden: string[],
  text: string | undefined,
  set: (text: string) => void,
): TemplateResult {
  const list = readList(text);
  const noun = kind === "families" ? "family" : "algorithm";
  const renderItem = (item: Configured, place: number) => {
    const put = (...items: Configured[]) =>
      set(writeList([...list.slice(0, place), ...items, ...list.slice(place + 1)]));
    const specs = entries.find(({ id }) => id === item.id)?.options ?? [];
    const shown = specs.filter(({ key }) => !hidden.includes(key));
    const values = Object.fromEntries(
      item.options.map(([key, value]) => [key, value === "true" || value]),
    );
    const setOptions = (options: OptionValues) =>
      put({ ...item, options: Object.entries(options).map(([key, to]) => [key, String(to)]) });
    const name = `${noun} ${place + 1}`;
    return html`<div class="item">
      ${renderSelect(name, entries, item.id, (id) => put({ id, options: [] }))}
      <button
        type="button"
        class="quiet"
        aria-label="Remove ${name}"
        ?disabled=${list.length === 1}
        @click=${() => put()}
      >
        ${icon("close")}
      </button>
      ${
        shown.length === 0
          ? nothing
          : html`<details>
              <summary>
                ${item.options.map((pair) => pair.join(" ")).join(", ") || "Options"}
              </summary>
              <div class="options">
                ${keyed(item.id, renderFields({ id: item.id, options: shown }, values, setOptions))}
              </div>
            </details>`
      }
    </div>`;
  };
  const add = () => set(writeList([...list, ...list.slice(-1)]));
  return html`<div class="list" role="group" aria-label=${label}>
    <div class="caption">
      ${label}
      <button type="button" class="quiet" aria-label="Add ${noun}" @click=${add}>
        ${icon("plus")}
      </button>
    </div>
    ${list.map(renderItem)}
  </div>`;
}

function renderText(
  { key, label, help, kind }: Parameter,
  suggestions: string[],
  text: string | undefined,
  set: (text: string) => void,
): TemplateResult {
  return html`<label title=${help}>
    <span>${label}</span>
    <input
      type="text"
      inputmode=${kind === "whole" ? "numeric" : "text"}
      list=${suggestions.length > 0 ? `lab-${key}` : nothing}
      placeholder=${WHEN_EMPTY[key] ?? nothing}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      .value=${live(text ?? "")}
      @input=${(event: Event) => set(valueOf(event))}
    />
    <datalist id="lab-${key}">
      ${suggestions.map((value) => html`<option value=${value}></option>`)}
    </datalist>
  </label>`;
}

function renderParameters(
  menus: Menus,
  experiment: Experiment,
  request: ExperimentRequest,
  change: (request: ExperimentRequest) => void,
): TemplateResult[] {
  const values = valuesOf(experiment, request.settings);
  const varied = experiment.question === "transition" ? "ratio" : values.option;
  const sizes = experiment.question === "growth" && !varied ? ["size", "variables"] : [];
  const hidden = [...experiment.parameters.map(({ key }) => key), varied ?? "", ...sizes];
  const optionsOf = (entries: Entry[], text?: string) =>
    entries.find(({ id }) => id === readList(text)[0]?.id)?.options.map(({ key }) => key) ?? [];
  const suggestions: Partial<Record<string, string[]>> = {
    measure: MEASURES,
    option: [
      ...optionsOf(menus.algorithms, values.algorithms),
      ...optionsOf(menus.families, values.families),
    ],
  };
  return experiment.parameters.map((parameter) => {
    const { key, kind } = parameter;
    const set = (text: string) =>
      change({ ...request, settings: { ...request.settings, [key]: text } });
    return kind === "families" || kind === "algorithms"
      ? renderList(parameter, menus[kind], hidden, values[key], set)
      : renderText(parameter, suggestions[kind] ?? [], values[key], set);
  });
}

/** `change` takes an edit, and `start` a request that is to run at once. */
export function renderForm(
  menus: Menus,
  request: ExperimentRequest,
  change: (request: ExperimentRequest) => void,
  start: (request: ExperimentRequest) => void,
): TemplateResult {
  const experiment = menus.experiments.find(({ id }) => id === request.experiment);
  const presets = experiment?.presets ?? [];
  const submit = (event: Event) => {
    event.preventDefault();
    start(request);
  };
  return html`<form class="card" aria-label="Design" novalidate @submit=${submit}>
    <div class="which">
      ${renderSelect("Experiment", menus.experiments, request.experiment, (id) => start({ experiment: id, settings: {} }))}
      <button class="primary">${icon("play")}Run</button>
      ${renderSelect("Preset", presets, request.settings.preset ?? presets[0]?.id, (preset) => start({ ...request, settings: { preset } }))}
    </div>
    <div class="options">
      ${experiment ? keyed(experiment, renderParameters(menus, experiment, request, change)) : nothing}
    </div>
  </form>`;
}
