// The theme and the text size, for a projector or a dark room.

import { html, type TemplateResult } from "lit";
import { icon } from "../views/icons.js";

const SIZES = [13, 14, 16, 18, 20, 23, 26];
const root = document.documentElement;

function toggleTheme(): void {
  const chosen = root.style.colorScheme;
  const dark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.style.colorScheme = dark ? "light" : "dark";
}

function resizeText(larger: boolean): void {
  const now = parseFloat(getComputedStyle(document.body).fontSize);
  const size = larger ? SIZES.find((next) => next > now) : SIZES.findLast((next) => next < now);
  if (size) root.style.setProperty("--satscope-text", `${size}px`);
}

export function renderPreferences(): TemplateResult {
  return html`
    <button
      class="quiet text-size"
      aria-label="A−: smaller text"
      title="Smaller text"
      @click=${() => resizeText(false)}
    >
      A−
    </button>
    <button
      class="quiet text-size"
      aria-label="A+: larger text"
      title="Larger text"
      @click=${() => resizeText(true)}
    >
      A+
    </button>
    <button class="quiet" aria-label="Light or dark" title="Light or dark" @click=${toggleTheme}>
      ${icon("theme")}
    </button>
  `;
}
