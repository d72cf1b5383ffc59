import { html, nothing } from "lit";
import { styleMap } from "./style-map.js";
import type { View } from "./view.js";
import { isUsers } from "./words.js";

/** The algorithm in a dozen lines, with the one that has just run lit. */
export const codeView: View = {
  id: "code",
  title: "Algorithm",
  place: "aside",
  render({ snapshot, presentation, options }) {
    const lines = presentation.code(options).map(({ text, kinds }) => {
      const lit = snapshot.event !== null && kinds?.includes(snapshot.event.kind);
      const indent = styleMap({ "--indent": text.length - text.trimStart().length });
      return html`<li aria-current=${lit ? "step" : nothing} style=${indent}>
        ${lit && isUsers(snapshot.event) ? "this time, you choose" : text.trimStart()}
      </li>`;
    });
    return html`<ol class="code" tabindex="0" aria-label="Pseudocode">
      ${lines}
    </ol>`;
  },
};
