// The theme and the text size, for a projector or a dark room.

import { html, type TemplateResult } from "lit";
import { preferences } from "../store/preferences.js";
import { icon } from "../views/icons.js";

/** In pixels. page.css allows at most `LARGEST` times the size that suits the window. */
const SIZES = [13, 14, 16, 18, 20, 23, 26, 29, 32, 36, 42, 48];
const LARGEST = 1.625;

function apply(): void {
  const { theme, textSize } = preferences.value;
  const { style } = document.documentElement;
  style.colorScheme = theme ?? "";
  style.setProperty("--chosen-text", textSize ? `${textSize}px` : "");
}

apply();
preferences.subscribe(apply);

function toggleTheme(): void {
  const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  preferences.update({ theme: (preferences.value.theme ?? usual) === "dark" ? "light" : "dark" });
}

function fontSize(element: Element): number {
  return parseFloat(getComputedStyle(element).fontSize);
}

function resizeText({ currentTarget }: Event, larger: boolean): void {
  // The header always has the size that suits the window, which stands for "nothing chosen".
  const usual = fontSize((currentTarget as Element).closest("header") ?? document.body);
  const others = SIZES.filter((size) => Math.abs(size - usual) >= 1 && size <= LARGEST * usual);
  const sizes = [...others, usual].sort((a, b) => a - b);
  const now = fontSize(document.body);
  const size = larger ? sizes.find((next) => next > now) : sizes.findLast((next) => next < now);
  if (size) preferences.update({ textSize: size === usual ? undefined : size });
}

export function renderPreferences(): TemplateResult {
  return html`
    <button
      class="quiet text-size"
      aria-label="A−: smaller text"
      title="Smaller text"
      @click=${(event: Event) => resizeText(event, false)}
    >
      A−
    </button>
    <button
      class="quiet text-size"
      aria-label="A+: larger text"
      title="Larger text"
      @click=${(event: Event) => resizeText(event, true)}
    >
      A+
    </button>
    <button class="quiet" aria-label="Light or dark" title="Light or dark" @click=${toggleTheme}>
      ${icon("theme")}
    </button>
  `;
}
