// The core of ACS: every clause is a tile, shaded by hardness, that moves in and out of an outline.

import { html, nothing, svg, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "../repeat.js";
import { styleMap } from "../style-map.js";
import type { ClauseId, ClauseTile, ClauseTreeEvent, CoreState } from "../../engine/types.js";
import { heatRamp } from "../ramp.js";
import { box } from "../search/node.js";
import { type Room, sized } from "../sized.js";
import { placeholder, type Point } from "../stage.js";
import type { ViewData, View } from "../view.js";
import { count, plural, type Words } from "../words.js";
import { type Grid, layOutGrid, type Size } from "./core-layout.js";
import { figure, heat, LETTER, spell, spelledLength, STATUS_MARKS } from "./spelling.js";
import type { ClauseTreeSnapshot } from "./types.js";

/** A tile's text is this high before the tile is scaled. */
const EM = 16;
const MAX_LETTERS = 22;
/** Text is not shrunk to less than this share of the page's. */
const LEGIBLE = 0.68;
const MAX_PIPS = 10;

/** How much a tile says: its literals, its number, or nothing but its shade. */
interface Style extends Size {
  detail: "spelled" | "numbered" | "plain";
  gap: number;
  letters: number;
  grid: Grid;
}

function pickStyle(core: CoreState, clauses: number, words: Words, room: Room): Style {
  const tiles = Math.ceil(clauses / core.clauses_a_tile) + Number(core.clauses_a_tile > 1);
  const style = (detail: Style["detail"], width: number, height: number, gap: number) => {
    const cell = { width: width + gap, height: height + gap };
    const grid = layOutGrid(tiles, cell, room, detail === "plain" ? 2.3 : 2);
    return { detail, width, height, gap, grid, letters };
  };
  const longest = Math.max(11, ...core.rows.map((row) => spelledLength(row, words)));
  const letters = Math.min(longest, MAX_LETTERS);
  const labelled = [
    ...(core.rows.length > 0 ? [style("spelled", letters * LETTER * EM + 8, 42, 14)] : []),
    style("numbered", (words.clauseLetters(clauses) + 1) * 9 + 8, 25, 10),
  ];
  const legible = labelled.find(({ grid }) => grid.scale * EM >= LEGIBLE * room.em);
  return (core.clauses_a_tile === 1 && legible) || style("plain", 14, 14, 3);
}

function place({ x, y }: Point, scale: number) {
  return styleMap({ transform: `translate(${x}px, ${y}px) scale(${scale})` });
}

/** Around few tiles it is their cells run together, and around many an ellipse. */
function renderOutline(filled: number, { detail, width, height, gap, grid }: Style) {
  if (detail === "plain") {
    const last = grid.places[filled - 1];
    const [reach, margin] = last ? [grid.reach(last), width * grid.scale] : [0, 0];
    const [rx, ry] = [grid.radius.x, grid.radius.y].map((radius) => reach * radius + margin);
    return svg`<ellipse class="membrane" cx=${grid.centre.x} cy=${grid.centre.y} rx=${rx} ry=${ry} />`;
  }
  const cells = grid.places.map(
    (point, i) =>
      svg`<g class="glides" style=${place(point, i < filled ? grid.scale : 0)}>${box(width + gap, 0, height + gap)}</g>`,
  );
  return svg`<g class="membrane-edge">${cells}</g><g class="membrane-fill">${cells}</g>`;
}

/** The clauses that this step is about. */
function concerned(event: ClauseTreeEvent | null): ClauseId[] {
  if (!event) return [];
  if ("clause" in event) return [event.clause];
  if (event.kind === "contract") return event.removed.first;
  return "added" in event ? event.added.first : [];
}

interface Shown {
  tile: ClauseTile;
  key: number;
  point: Point | undefined;
  inside: boolean;
}

function draw({ snapshot, words }: ViewData<ClauseTreeSnapshot>, core: CoreState, room: Room) {
  const inner = { ...room, width: room.width - room.em, height: room.height - room.em / 2 };
  const style = pickStyle(core, snapshot.clauses.total, words, inner);
  const { detail, width, height, letters, grid } = style;
  const single = core.clauses_a_tile === 1;
  const shown: Shown[] = [
    ...core.inside.map((tile, i) => {
      return { tile, key: single ? tile.clause : -1 - i, point: grid.places[i], inside: true };
    }),
    ...core.outside.map((tile, i) => {
      const point = single ? grid.homes[tile.clause - 1] : grid.rim[i];
      return { tile, key: single ? tile.clause : i, point, inside: false };
    }),
  ];
  const hardest = Math.max(...shown.map(({ tile }) => tile.hardness));
  const current = concerned(snapshot.event);
  const kind = snapshot.event?.kind;
  const allSeen = core.phase === "first" || kind === "core-sat" || kind === "sat";

  const renderTile = ({ tile, point, inside }: Shown) => {
    const { clause, hardness, status } = tile;
    const seen = inside || allSeen;
    const classes = {
      inside,
      ignored: !seen,
      [status]: seen && single,
      current: current.includes(clause),
    };
    const mark = seen ? STATUS_MARKS[status] : "";
    const shade = styleMap({ "--share": heat(hardness, hardest) });
    const row = core.rows[clause - 1];
    const face =
      detail === "spelled" && row
        ? svg`
          <rect class="paper" x=${-width / 2} y=${-height / 2} width=${width} height=${height} rx="5" />
          <path class="shade" style=${shade} d="M${-width / 2},-2 v-14 q0,-5 5,-5 h${width - 10} q5,0 5,5 v14 z" />
          <text class="name" x=${5 - width / 2} y="-11">${words.clauseLabel(clause)} ${mark}</text>
          <text class="amount" x=${width / 2 - 5} y="-11">${hardness > 0 ? `φ ${figure(hardness)}` : ""}</text>
          <text y="9">${spell(row, words, letters, seen)}</text>`
        : svg`
          <g class="shade" style=${shade}>${box(width, 3, height)}</g>
          ${detail === "numbered" ? svg`<text>${words.clauseLabel(clause)}${mark}</text>` : nothing}`;
    return svg`
      <g class="tile glides ${classMap(classes)}" data-clause=${clause} style=${place(point ?? grid.centre, grid.scale)}>
        <title>${words.clauseName(clause)}: hardness ${figure(hardness)}</title>
        ${face}
        <g class="rim">${box(width, detail === "spelled" ? 5 : 3, height)}</g>
      </g>`;
  };
  const vacant = detail === "plain" ? [] : core.inside.map(({ clause }) => grid.homes[clause - 1]);
  return html`
    <svg
      class="core-tiles ${detail}"
      viewBox="0 0 ${room.width} ${room.height}"
      role="img"
      aria-label="${count(core.size)} of ${plural(snapshot.clauses.total, "clause")} are in the core"
    >
      <g transform="translate(${room.em / 2} ${room.em / 4})">
        ${vacant.map((home) => home && svg`<g class="vacant" style=${place(home, grid.scale)}>${box(width, 5, height)}</g>`)}
        ${renderOutline(core.inside.length, style)}
        ${core.size === 0 ? svg`<text class="no-core" x=${grid.centre.x} y=${grid.centre.y}>no core yet</text>` : nothing}
        ${repeat(
          // In one order, since an element that is moved in the document does not glide.
          shown.sort((a, b) => a.key - b.key),
          ({ key }) => key,
          renderTile,
        )}
      </g>
    </svg>
  `;
}

function renderBudget({ branches, budget }: CoreState): TemplateResult {
  if (budget === null) return html`<span>${count(branches)} branches, no limit</span>`;
  const pips = budget <= MAX_PIPS ? "●".repeat(branches) + "○".repeat(budget - branches) : "";
  return html`<span class=${classMap({ spent: branches === budget })}>
    <span aria-hidden="true">${pips}</span> ${count(branches)} of ${count(budget)}
    ${budget === 1 ? "branch" : "branches"}
  </span>`;
}

export const coreView: View<ClauseTreeSnapshot> = {
  id: "core",
  title: "Core",
  place: "main",
  render(data) {
    const { core } = data.snapshot.state;
    const clauses = data.snapshot.clauses.total;
    if (!core || clauses === 0) return placeholder("There are no clauses to make a core of.");
    return html`
      <p class="core-heading">
        ${
          core.phase === "first"
            ? html`<span><b>First phase</b> on all clauses</span>`
            : html`<span><b>Core: ${count(core.size)}</b> of ${plural(clauses, "clause")}</span>`
        }
        ${renderBudget(core)}
      </p>
      ${sized((room) => draw(data, core, room))}
      <p class="legend">
        <span>easy${heatRamp()}hard</span>
        <span><i class="core-swatch"></i> the core</span>
        ${core.clauses_a_tile > 1 ? html`<span>A tile is the hardest of ${count(core.clauses_a_tile)} clauses.</span>` : nothing}
      </p>
    `;
  },
};
