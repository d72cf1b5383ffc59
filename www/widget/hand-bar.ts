// The bar for solving by hand, and clicks on the pictures while it is up.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Grade, PickKind, Topic } from "../engine/types.js";
import { icon } from "../views/icons.js";
import type { ViewData } from "../views/view.js";
import { type Tool, TOOLS } from "./attributes.js";
import type { Hand } from "./hand.js";
import type { Player } from "./player.js";

const WORDS: Record<Tool, { title: string; field: string; submit: string; onward: string }> = {
  choose: { title: "Choose", field: "Your choice", submit: "Take", onward: "Next choice" },
  predict: { title: "Predict", field: "Your answer", submit: "Check", onward: "Next question" },
  breakpoints: {
    title: "Breakpoints",
    field: "New breakpoint",
    submit: "Add",
    onward: "Run to breakpoint",
  },
};

const TURNS: Record<PickKind, string> = {
  literal: "click a free literal in a clause, or type it, to make it true",
  clause: "click an open clause, or type it, to branch on it",
  variable: "click a variable, or type it, to flip it",
};

const HOW: Record<Topic, string> = {
  propagation: "Click it in a clause, or type it.",
  clause: "Click its literals in the clauses, or type them.",
  jump: "Type its number.",
  flip: "Click it, or type it.",
};

const GRADES: Record<Grade, string> = {
  right: "✓ Right.",
  possible: "≈ Possible.",
  wrong: "✕ No.",
};

export interface HandContext {
  hand: Hand;
  player: Player;
  data: ViewData;
  changed: () => void;
  replaceChoices: (decide: string) => void;
  /** Whether a branching rule makes the choices. */
  hasRule: boolean;
}

function kindsOf({ presentation, options }: ViewData): string[] {
  return [...new Set(presentation.code(options).flatMap(({ kinds }) => kinds ?? []))];
}

/** A literal as it can be typed: by its name, unless that is more than a word. */
function typed(literal: number, { words }: ViewData): string {
  return /^[a-z_]\w*$/i.test(words.name(literal)) ? words.text(literal) : String(literal);
}

/** Acts on a click anywhere in the widget. With Shift, a literal stands for its negation. */
export function clicked(
  { target, shiftKey }: MouseEvent,
  { hand, player, data, changed }: HandContext,
): void {
  const marks = {
    literal: "[data-literal]",
    clause: "[data-clause]",
    variable: "[data-var]",
    either: "[data-var], [data-clause]",
  };
  const marked = hand.clicks && (target as Element).closest<HTMLElement>(marks[hand.clicks]);
  if (!marked || marked.closest("button")) return;
  const { var: variable, clause } = marked.dataset;
  const literal = String(Number(marked.dataset.literal) * (shiftKey ? -1 : 1));
  const pick = { literal, clause, variable, either: "" }[hand.clicks] ?? "";
  if (hand.tool === "breakpoints") {
    hand.attempt(hand.toggleBreakpoint(variable ? `variable:${variable}` : `clause:${clause}`));
    return;
  }
  player.pause();
  if (hand.tool === "choose") hand.attempt(hand.choose(pick));
  else if (hand.turn?.question?.topic !== "clause") hand.attempt(hand.answer(pick));
  else {
    const [word, words] = [typed(Number(pick), data), hand.draft.split(/[\s,∨|]+/)];
    const next = words.includes(word) ? words.filter((it) => it !== word) : [...words, word];
    hand.draft = next.filter(Boolean).join(" ∨ ");
    changed();
  }
}

/** Enter with nothing to hand in runs on, so that the field alone serves a keyboard. */
function submit(tool: Tool, { hand, player, data }: HandContext): void {
  const text = hand.draft.trim();
  player.pause();
  if (!hand.hasNewDraft) {
    const waiting = tool === "predict" && hand.turn?.question && !hand.answered;
    if (!waiting && !hand.running) hand.attempt(hand.runOn(tool));
  } else if (tool === "choose") hand.attempt(hand.choose(text));
  else if (tool === "predict") hand.attempt(hand.answer(text));
  else hand.attempt(hand.addBreakpoints(text, kindsOf(data)));
}

function message(tool: Tool, { hand, player }: HandContext): TemplateResult | string {
  const { note, turn } = hand;
  if (note && "judgement" in note) {
    const { grade, explanation } = note.judgement;
    return html`<b class=${grade}>${GRADES[grade]}</b> ${explanation}`;
  }
  if (note) return "remark" in note ? note.remark : html`<b class="wrong">✕</b> ${note.refusal}.`;
  if (tool === "breakpoints")
    return hand.breakpoints.length > 0
      ? ""
      : "Click a variable or a clause, or type one, or a kind of event.";
  if (tool === "choose" && !turn?.picks) return "This algorithm takes no choices.";
  if (player.atEnd) return `There is nothing left to ${tool}.`;
  if (tool === "choose" && turn?.picks)
    return turn.open
      ? html`<b class="turn">Your turn:</b> ${TURNS[turn.picks]}.`
      : "The next step is the algorithm's own.";
  return turn?.question
    ? html`<b>${turn.question.text}</b> ${HOW[turn.question.topic]}`
    : "There is no question at this step.";
}

function renderBreakpoints({ hand, data }: HandContext): TemplateResult[] {
  return hand.breakpoints.map((point) => {
    const [kind, what = ""] = point.split(":");
    const name =
      kind === "variable"
        ? data.words.label(Number(what))
        : kind === "clause"
          ? data.words.clauseLabel(Number(what))
          : what;
    const remove = ({ currentTarget }: Event) => {
      (currentTarget as Element).closest(".hand")?.querySelector("input")?.focus();
      hand.attempt(hand.toggleBreakpoint(point));
    };
    return html`<button class="point" aria-label="Remove breakpoint ${name}" @click=${remove}>
      ${name}${icon("close")}
    </button>`;
  });
}

function renderKeep({
  hand,
  data,
  hasRule,
  replaceChoices,
}: HandContext): TemplateResult | typeof nothing {
  if (hand.tool !== "choose" || hand.turn?.picks !== "literal" || !hand.choices || hasRule)
    return nothing;
  const keep = async ({ currentTarget }: Event) => {
    (currentTarget as Element).closest(".hand")?.querySelector("input")?.focus();
    const literals = await hand.decisions();
    replaceChoices(literals.map((literal) => data.words.typed(literal)).join(", "));
  };
  return html`<button
    title="Turn the choices into a list of first decisions, which outlasts a change of options"
    @click=${(event: Event) => hand.attempt(keep(event))}
  >
    Keep as list
  </button>`;
}

function example(tool: Tool, { hand, data }: HandContext): string {
  const [a, b] = [typed(1, data), typed(-Math.min(2, data.formula.variables), data)];
  const clause = data.words.clauseName(1);
  const shapes = { literal: `-${a}`, clause, variable: a, either: `${a}, ${clause}` };
  if (tool === "predict" && hand.turn?.question?.topic === "clause") return `like ${a} ${b}`;
  return hand.clicks ? `like ${shapes[hand.clicks]}` : "";
}

export function renderHand(context: HandContext): TemplateResult | typeof nothing {
  const { hand, player, data } = context;
  const { tool, grades } = hand;
  if (!tool) return nothing;
  const words = WORDS[tool];
  const tab = (which: Tool) =>
    html`<button aria-pressed=${which === tool} @click=${() => hand.take(which)}>
      ${WORDS[which].title}
    </button>`;
  const aimless =
    player.atEnd ||
    (tool === "choose" ? !hand.turn?.picks : tool === "breakpoints" && !hand.breakpoints.length);
  const onward = () => {
    player.pause();
    if (hand.running) void player.seek(player.step);
    else if (!aimless) hand.attempt(hand.runOn(tool));
  };
  // Not a form, which a sandboxed frame would not submit.
  const enter = ({ key }: KeyboardEvent) => {
    if (key === "Enter" && (hand.draft.trim() !== "" || !aimless)) submit(tool, context);
  };
  const count = (grade: Grade) => [...grades.values()].filter((it) => it === grade).length;
  return html`
    <div class="hand" role="group" aria-label="Solving by hand">
      <div class="tools" ?hidden=${hand.tools.length < 2}>
        ${TOOLS.filter((which) => hand.tools.includes(which)).map(tab)}
      </div>
      <div class="says" tabindex="0">
        ${tool === "breakpoints" ? renderBreakpoints(context) : nothing}
        <p aria-live=${player.playing ? "off" : "polite"} aria-atomic="true">
          ${message(tool, context)}
        </p>
      </div>
      <div class="entry">
        <input
          aria-label=${words.field}
          placeholder=${example(tool, context)}
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          list=${tool === "breakpoints" ? "kinds" : nothing}
          .value=${live(hand.draft)}
          @input=${({ target }: Event) => (hand.draft = (target as HTMLInputElement).value)}
          @keydown=${enter}
        />
        <datalist id="kinds">
          ${kindsOf(data).map((kind) => html`<option value=${kind}></option>`)}
        </datalist>
        <button @click=${() => hand.hasNewDraft && submit(tool, context)}>${words.submit}</button>
        <button aria-disabled=${aimless} @click=${onward}>
          ${hand.running ? "Cancel" : words.onward}
        </button>
        ${
          tool === "choose"
            ? html`<button
                title="Leave the latest choice, and all after it, to the algorithm"
                aria-disabled=${hand.undoable === undefined}
                @click=${() => hand.attempt(hand.undo())}
              >
                Undo
              </button>`
            : nothing
        }
        ${renderKeep(context)}
        ${
          tool === "predict"
            ? html`<span class="tally" title="Answers that were right or possible"
                >${grades.size - count("wrong")} of ${grades.size}</span
              >`
            : nothing
        }
      </div>
    </div>
  `;
}
