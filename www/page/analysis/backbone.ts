// Models one above another: the backbone is the columns that never change.

import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { AnalysisPicture, Lit } from "../../engine/types.js";
import { icon } from "../../views/icons.js";
import { count, plural, type Words } from "../../views/words.js";
import { download } from "../download.js";
import { chips, more, type ReportOf } from "./cascade.js";

const MAX_CHIPS = 5000;

/** One literal a line, by name where there are names, as `--assume` reads them. */
function backboneFile(backbone: Lit[], names: string[] | undefined): Blob {
  const spell = (literal: Lit) => {
    const name = names?.[Math.abs(literal) - 1];
    if (name === undefined) return String(literal);
    return (literal < 0 ? "!" : "") + (/^[a-z_]\w*$/i.test(name) ? name : `"${name}"`);
  };
  return new Blob(
    backbone.map((literal) => `${spell(literal)}\n`),
    { type: "text/plain" },
  );
}

function renderModels(models: Lit[][], backbone: Lit[], variables: number, words: Words) {
  const [first = []] = models;
  if (first.length === 0) return nothing;
  const fixed = new Set(backbone.slice(0, first.length).map(Math.abs));
  const marks = (literal: Lit) => ({ fixed: fixed.has(Math.abs(literal)), one: literal > 0 });
  const heads = first.map(
    (literal) =>
      html`<th scope="col" class=${classMap(marks(literal))}>
        <span data-var=${Math.abs(literal)}>${words.label(Math.abs(literal))}</span>
      </th>`,
  );
  const cell = (literal: Lit) =>
    html`<td class=${classMap(marks(literal))}>
      <span data-var=${Math.abs(literal)}>${literal > 0 ? "T" : "F"}</span>
    </td>`;
  const isTight = first.length > 20 || first.some((literal) => words.name(literal).length > 7);
  return html`
    <figure>
      <div class="wide" tabindex="0" role="group" aria-label="Models">
        <table class="models ${isTight ? "tight" : ""}">
          <tr>
            <td></td>
            ${heads}
          </tr>
          ${models.map(
            (model, i) =>
              html`<tr>
                <th scope="row">model ${i + 1}</th>
                ${model.map(cell)}
              </tr>`,
          )}
        </table>
      </div>
      <figcaption class="hint">
        Some of the
        models${first.length < variables ? `, as far as the first ${count(first.length)} variables` : ""}.
        A framed column is the same in all that there are.
      </figcaption>
    </figure>
  `;
}

export function renderBackbone(
  { backbone, undecided, variables, status, names }: ReportOf<"backbone">,
  { models }: AnalysisPicture,
  words: Words,
  formulaName: string,
): [TemplateResult, TemplateResult] {
  if (!backbone) {
    const finding =
      status === "unsat"
        ? "This formula has no model, so it has no backbone."
        : "No model was found before the search was cut short.";
    return [html`<p class="finding">${finding}</p>`, html``];
  }
  const { length } = backbone;
  const [finding, proof] =
    undecided.length > 0
      ? [
          `At least ${count(length)}`,
          `Cut short, with ${plural(undecided.length, "variable")} undecided.`,
        ]
      : [
          length > 0 ? count(length) : "None",
          "CDCL refuted the negation of each such literal. Every other variable is true in one model and false in another.",
        ];
  return [
    html`
      <p class="finding">
        ${finding} of ${plural(variables, "variable")} ${length > 1 ? "have" : "has"} the same value
        in every model.
      </p>
      <p class="hint">${proof}</p>
    `,
    html`
      <div class="chips answer" tabindex="0" role="group" aria-label="The backbone">
        ${chips(backbone.slice(0, MAX_CHIPS), "unit", words)}${more(length - MAX_CHIPS)}
      </div>
      ${
        length === 0
          ? nothing
          : html`<button
              class="save"
              @click=${() => download(backboneFile(backbone, names), formulaName, ".backbone.txt")}
            >
              ${icon("download")}Download backbone
            </button>`
      }
      ${renderModels(models, backbone, variables, words)}
    `,
  ];
}
