// The formula editor. It is loaded only when the user asks to edit.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { PropertyValues } from "lit";
import { define, LightElement } from "../views/light-element.js";

export interface Mark {
  severity: "error" | "warning";
  message: string;
  line: number | null;
  column?: number | null;
  width?: number | null;
}

const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { border: "0", background: "var(--desk)", color: "var(--soft)" },
  ".cm-placeholder": { color: "var(--soft)" },
  ".cm-tooltip": { background: "var(--paper)" },
  ".cm-lintRange-error": { backgroundColor: "var(--conflict-tint)" },
});

function toDiagnostics(text: Text, { severity, message, line, column, width }: Mark): Diagnostic[] {
  if (line === null) return [];
  const row = text.line(Math.min(line, text.lines));
  if (!column) return [{ severity, message, from: row.from, to: row.to }];
  // The reader counts characters, and the editor UTF-16 units.
  const place = (characters: number) =>
    row.from + Array.from(row.text).slice(0, characters).join("").length;
  return [{ severity, message, from: place(column - 1), to: place(column - 1 + (width ?? 1)) }];
}

/** Fires `edit`, with the whole text, as the user types. */
class FormulaEditor extends LightElement {
  static override properties = { text: { attribute: false }, marks: { attribute: false } };
  declare text: string;
  declare marks: Mark[];

  #view: EditorView | undefined;

  protected override updated(changed: PropertyValues): void {
    const view = (this.#view ??= this.#create());
    if (changed.has("text") && this.text !== view.state.doc.toString()) {
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: this.text },
        userEvent: "replace",
      });
    }
    if (changed.has("marks")) {
      view.dispatch(
        setDiagnostics(
          view.state,
          this.marks.flatMap((mark) => toDiagnostics(view.state.doc, mark)),
        ),
      );
    }
  }

  #create(): EditorView {
    return new EditorView({
      parent: this,
      root: document,
      doc: this.text,
      extensions: [
        theme,
        lineNumbers(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        placeholder("(a | !b) & (b -> c), DIMACS or SMT-LIB"),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Formula", tabindex: "0" }),
        // A dropped file is the page's to open, not text to insert.
        EditorView.domEventHandlers({
          drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0,
        }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (!docChanged || transactions.some((change) => change.isUserEvent("replace"))) return;
          this.dispatchEvent(new CustomEvent("edit", { detail: state.doc.toString() }));
        }),
      ],
    });
  }
}

define("satscope-editor", FormulaEditor);
