// What a first visit shows above the widget: what this is, and the three ways in.

import { html, type TemplateResult } from "lit";
import { icon } from "../views/icons.js";

export function renderWelcome(pickFile: () => void, close: () => void): TemplateResult {
  return html`<section class="welcome" aria-label="Welcome">
    <p><b>See how SAT solvers work</b>, step by step, or solve your own formulas.</p>
    <a class="button" href="#gallery">${icon("grid")}Watch an algorithm</a>
    <button title="Drop it anywhere, or click to pick one" @click=${pickFile}>
      ${icon("upload")}Drop a file
    </button>
    <a class="button" href="#learn">${icon("book")}Take the lessons</a>
    <button class="quiet" aria-label="Hide this" @click=${close}>${icon("close")}</button>
  </section>`;
}
