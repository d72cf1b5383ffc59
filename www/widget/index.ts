// Defines <sat-scope>. As the one-file widget, its exports are the global `satscope`.

import { define } from "../views/light-element.js";
import { SatScope } from "./element.js";

export * from "../engine/api.js";
export { reveal } from "./reveal.js";
export { SatScope };

define("sat-scope", SatScope);

/** Starts every widget of the page, and resolves once all are drawn: the moment to print. */
export async function ready(): Promise<void> {
  await Promise.all([...document.querySelectorAll("sat-scope")].map((widget) => widget.ready));
}

declare global {
  interface HTMLElementTagNameMap {
    "sat-scope": SatScope;
  }
}
