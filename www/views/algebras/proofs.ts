// The proof problems of a classification. Each is a question of its own, so that any of them can
// be read, and CDCL watched at work on it.

import { html, render } from "lit";
import type { Attempt, ClassifyState, DecisionNode, Theorem } from "../../engine/types.js";
import { icon } from "../icons.js";
import { placeholder } from "../stage.js";
import type { View } from "../view.js";
import { plural } from "../words.js";
import type { ClassifySnapshot } from "./types.js";

const THEOREMS: Record<Theorem, string> = {
  "dead-end": "There is no table",
  naive: "All tables are isomorphic",
  "generating-system": "All are generated alike",
  isomorphism: "Those generated alike are isomorphic",
};
const MAX_LISTED = 60;
/** The widget around the dialog must not take these for its own. */
const KEPT_EVENTS = ["keydown", "satscope-step", "satscope-done", "satscope-options"];

/** The very problem that was settled. */
function problemText({ question, nodes }: ClassifyState, node: DecisionNode, { claim }: Attempt) {
  const lines = [claim];
  for (let below = node; ;) {
    const parent = nodes.find(({ id }) => id === below.parent);
    if (!parent?.property) return (question + lines.join("\n")).trim();
    lines.unshift(below.holds ? parent.property : `¬(${parent.property})`);
    below = parent;
  }
}

function verdict({ theorem, proved }: Attempt) {
  return html`<b class=${proved ? "proved" : "refuted"}>${proved ? "✓" : "✗"}</b>
    <span
      >${THEOREMS[theorem]}<span class="unseen">: ${proved ? "proved" : "refuted"}</span></span
    >`;
}

/** Opens a node's problems in a dialog, at the last unless another is given. */
export function inspect(
  { currentTarget }: Event,
  state: ClassifyState,
  node: DecisionNode,
  first = node.attempts.at(-1),
): void {
  if (!first) return;
  const dialog = document.createElement("dialog");
  const show = (shown: Attempt) => {
    const tab = (attempt: Attempt) =>
      html`<button aria-pressed=${attempt === shown} @click=${() => show(attempt)}>
        ${verdict(attempt)}
      </button>`;
    const content = html`
      <div class="head">
        <b>Node ${node.id}</b>${node.attempts.map(tab)}
        <button class="quiet" aria-label="Close" @click=${() => dialog.close()}>
          ${icon("close")}
        </button>
      </div>
      <p>
        The question below asks for a counterexample. CDCL ${shown.proved ? "refutes" : "satisfies"}
        its ${plural(shown.clauses, "clause")} after ${plural(shown.conflicts, "conflict")}.
      </p>
      <sat-scope
        algorithm="cdcl"
        views="clauses,table"
        .formula=${problemText(state, node, shown)}
      ></sat-scope>
    `;
    render(content, dialog);
  };
  dialog.className = "algebra-proof";
  dialog.ariaLabel = `The proof problems of node ${node.id}`;
  for (const type of KEPT_EVENTS) dialog.addEventListener(type, (event) => event.stopPropagation());
  dialog.addEventListener("close", () => dialog.remove());
  show(first);
  (currentTarget as Element).getRootNode().appendChild(dialog);
  dialog.showModal();
}

export const proofsView: View<ClassifySnapshot> = {
  id: "proofs",
  title: "Proofs",
  place: "aside",
  render({ snapshot: { state, stats } }) {
    const isCurrent = ({ id }: DecisionNode) => Number(id === state.current);
    const rows = [...state.nodes]
      .sort((a, b) => isCurrent(b) - isCurrent(a) || b.id - a.id)
      .flatMap((node) => node.attempts.map((attempt) => ({ node, attempt })))
      .slice(0, MAX_LISTED);
    if (rows.length === 0) return placeholder("Each problem that CDCL settles is listed here.");
    const rest = (stats.problems ?? 0) - rows.length;
    return html`
      <div class="scroll algebra-proofs">
        ${rows.map(
          ({ node, attempt }) =>
            html`<button
              class=${isCurrent(node) ? "here" : ""}
              aria-haspopup="dialog"
              @click=${(event: Event) => inspect(event, state, node, attempt)}
            >
              <small>node ${node.id}</small>${verdict(attempt)}
              <small>${plural(attempt.conflicts, "conflict")}</small>
            </button>`,
        )}
      </div>
      <p class="legend">
        Open one to watch CDCL settle
        it.${rest > 0 ? ` The tree's nodes open the other ${rest}.` : ""}
      </p>
    `;
  },
};
