// The table of marks. Its cells are those of `satscope grade --csv`.

import { html, type TemplateResult } from "lit";
import type { TextTable } from "../../engine/types.js";

const SIGNS: Partial<Record<string, string>> = { right: "✓", sound: "✓", wrong: "✕" };

export function renderMarks([headings = [], ...rows]: TextTable): TemplateResult {
  const numbers = headings.filter((name) => /^q\d/.test(name)).map((name) => name.slice(1));
  const renderRow = (row: string[]) => {
    const cell = (name: string) => row[headings.indexOf(name)] ?? "";
    const mark = (number: string) => {
      const word = cell(`q${number}`);
      return html`<td class="mark ${word}">
        <b><span aria-hidden="true">${SIGNS[word]}</span> ${word}</b
        ><small>${cell(`a${number}`)}</small>
      </td>`;
    };
    const marks = cell("note")
      ? html`<td class="fault" colspan=${numbers.length + 1}>${cell("note")}</td>`
      : [
          html`<td class="score">${cell("correct")} of ${cell("questions")}</td>`,
          numbers.map(mark),
        ];
    return html`<tr>
      <th scope="row">${cell("student") || html`<i>no name</i>`}<small>${cell("file")}</small></th>
      <td class="exercise">${cell("exercise")}<small>${cell("id")}</small></td>
      ${marks}
    </tr>`;
  };
  return html`<div class="table-room" tabindex="0" role="group" aria-label="Table of marks">
    <table class="figures-table marks">
      <thead>
        <tr>
          ${["Student", "Exercise", "Correct", ...numbers].map((name) => html`<th scope="col">${name}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(renderRow)}
      </tbody>
    </table>
  </div>`;
}
