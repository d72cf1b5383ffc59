// The learned clause spread over its levels, and how far back each way of backtracking would go.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { JumpLevel, Jumps } from "../../engine/types.js";
import { placeholder, stage } from "../stage.js";
import type { View } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { literalNode, NODE_HEIGHT, nodeWidth } from "./node.js";
import type { SearchPosition } from "./types.js";

const MARGIN = 68;
const LABELS = 146;
const ROW = NODE_HEIGHT + 5;
const LANE = 39;
const CLAUSE_TOP = 84;

export const RULE_NAMES: Partial<Record<string, string>> = {
  chronological: "chronological",
  "non-chronological": "non-chronological",
  restarts: "restart",
  plain: "plain heuristic",
  vsids: "VSIDS-like",
  berkmin: "BerkMin-like",
};

interface Lane {
  rule: string;
  /** The lowest level that it undoes. */
  undoes: number;
  why: string;
  toggles?: boolean;
}

function lanes({ from, jump, picks }: Jumps, words: Words): Lane[] {
  return [
    { rule: "chronological", undoes: from, why: "one level" },
    { rule: "non-chronological", undoes: jump + 1, why: `unit at level ${count(jump)}` },
    { rule: "restarts", undoes: 0, why: "every level" },
    ...picks.map(({ rule, literal, level, score }) => ({
      rule,
      undoes: level === from ? jump + 1 : level,
      toggles: level < from,
      why:
        rule === "plain"
          ? `${plural(score, "literal")} at ${count(level)}`
          : `${words.label(literal)} counts ${count(score)}`,
    })),
  ];
}

function drawJumps(jumps: Jumps, words: Words): TemplateResult {
  const { levels } = jumps;
  const literals = levels.flatMap((level) => [-Math.abs(level.decision), ...level.literals]);
  const width = nodeWidth(literals, words);
  const column = width + 12;
  const right = MARGIN + levels.length * column;
  const rows = Math.max(
    ...levels.map((l) => l.literals.length + Number(l.count > l.literals.length)),
  );
  const lanesTop = CLAUSE_TOP + rows * ROW + 12;
  const height = lanesTop + 5.5 * LANE + 4;

  const renderLevel = ({ level, decision, literals, count: all }: JumpLevel, place: number) => svg`
    <g transform="translate(${MARGIN + (place + 0.5) * column} 0)">
      <rect class="column ${classMap({ failed: level === jumps.from })}" x=${2 - column / 2} width=${column - 4} height=${height} rx="6" />
      ${level - (levels[place - 1]?.level ?? level) > 1 ? svg`<text class="aside" x=${-column / 2} y="14">⋯</text>` : nothing}
      <text class="aside" y="14">${level === jumps.from ? "✕ " : ""}${count(level)}</text>
      <g transform="translate(0 44)">${literalNode(decision, "decision", width, words)}</g>
      ${literals.map((literal, row) => svg`<g transform="translate(0 ${CLAUSE_TOP + row * ROW})">${literalNode(literal, "asserted", width, words)}</g>`)}
      ${all > literals.length ? svg`<text class="aside" y=${CLAUSE_TOP + literals.length * ROW}>+${count(all - literals.length)}</text>` : nothing}
    </g>
  `;
  const renderLane = (lane: Lane, row: number) => {
    const place = levels.findIndex(({ level }) => level >= lane.undoes);
    const toggled = lane.toggles ? levels[place]?.decision : undefined;
    const tip =
      MARGIN + place * column + (toggled ? column / 2 + width / 2 + 2 : lane.undoes > 0 ? 2 : -12);
    return svg`
      <g class="lane ${classMap({ chosen: lane.rule === jumps.taken })}" data-rule=${lane.rule} data-undoes=${lane.undoes}
        transform="translate(0 ${lanesTop + row * LANE})">
        <path d="M${right - 10},0 H${tip + 8}" />
        <path class="head" d="M${tip},0 l11,-6 v12 z" />
        ${toggled ? svg`<g transform="translate(${MARGIN + (place + 0.5) * column} 0)">${literalNode(-toggled, "flipped", width, words)}</g>` : nothing}
        <text class="rule" x=${right + 6} y="-8">${RULE_NAMES[lane.rule]}</text>
        <text class="aside" x=${right + 6} y="9">${lane.why}</text>
      </g>
    `;
  };
  const content = svg`
    <g class="jumps">
      <g class="row-names" transform="translate(${MARGIN - 8} 0)">
        <text class="aside" y="14">level</text>
        <text class="aside" y="44">decision</text>
        <text class="aside" y=${CLAUSE_TOP} data-clause=${jumps.clause}>${words.clauseLabel(jumps.clause)}</text>
      </g>
      ${levels.map(renderLevel)}${lanes(jumps, words).map(renderLane)}
    </g>
  `;
  return stage({
    width: right + LABELS,
    height,
    focus: { x: right + LABELS, y: height },
    align: { x: 0.5, y: 0.3 },
    content,
    label: `Where each rule goes from the conflict at level ${jumps.from}`,
  });
}

export const jumpsView: View<SearchPosition> = {
  id: "jumps",
  title: "Jumps",
  place: "main",
  render({ snapshot: { state, stats }, words }) {
    if (!state.jumps)
      return placeholder(
        stats["learned"]
          ? "On a formula this large, the rules are compared only under another backtracking option."
          : "Once a clause is learned, this shows where each way of backtracking would go.",
      );
    return html`
      ${drawJumps(state.jumps, words)}
      <p class="legend">
        <span>Arrows cross undone levels; the bold one is taken.</span>
        <span class="chip flipped">toggled</span>
      </p>
    `;
  },
};
