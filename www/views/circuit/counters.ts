// What a cardinality encoding built: a grid, a tree, a network, or only clauses.

import { nothing, svg } from "lit";
import type { CounterCell, CounterPicture, Lit } from "../../engine/types.js";
import { valueClass } from "../clauses.js";
import { NODE_HEIGHT, nodeWidth } from "../search/node.js";
import type { Point } from "../stage.js";
import { count } from "../words.js";
import { caption, curve, type Section, type Wiring } from "./parts.js";

type Body = Omit<Section, "literals">;

const HALF = NODE_HEIGHT / 2;
const HEADING = 38;
const MAX_COLUMNS = 40;

export function countName({ least, most, inputs }: CounterPicture): string {
  if (least === most) return `exactly ${most}`;
  return least === 0
    ? `at most ${most}`
    : most === inputs.length
      ? `at least ${least}`
      : `${least} to ${most}`;
}

function helperName({ words }: Wiring, literal: Lit, { x, y }: Point) {
  return svg`<text class="helper-name" x=${x} y=${y}>${words.label(literal)}</text>`;
}

/** Cell (i, k) says that at least k of the first i inputs are true. */
function drawGrid(wiring: Wiring, { inputs, cells }: CounterPicture): Body {
  const width = nodeWidth([...inputs, ...cells.map(({ literal }) => literal)], wiring.words);
  const [left, across, down] = [84, width + 32, 50];
  const rows = Math.max(1, ...cells.map((cell) => cell.count));
  const place = (column: number, row: number) => ({
    x: left + width / 2 + column * across,
    y: HALF + (rows - row) * down,
  });
  const grid = new Map(cells.map(({ literal, last, count }) => [`${last} ${count}`, literal]));
  const literalAt = (column: number, row: number) =>
    row === 0
      ? inputs[column]
      : column === 0 && row === 1
        ? inputs[0]
        : grid.get(`${column} ${row}`);
  const wire = (column: number, row: number, to: Point) => {
    const [literal, from] = [literalAt(column, row), place(column, row)];
    return literal ? wiring.wire(literal, `M${from.x},${from.y} L${to.x},${to.y}`) : nothing;
  };
  const [first = 0] = inputs;
  const content = [
    // An input reaches each cell of its column from the right. A count stays as it is, or goes up by that input.
    wire(0, 0, place(0, 1)),
    cells.map(({ last, count }) => {
      const [from, to] = [place(last, 0), place(last, count)];
      const [side, y] = [from.x + width / 2 + 7, to.y + 9];
      return wiring.wire(inputs[last] ?? 0, `M${from.x},${from.y} H${side} V${y} H${to.x}`);
    }),
    cells.map(({ last, count }) => [
      wire(last - 1, count, place(last, count)),
      count > 1 ? wire(last - 1, count - 1, place(last, count)) : nothing,
    ]),
    inputs.map((literal, column) => wiring.node(literal, place(column, 0), width)),
    wiring.node(first, place(0, 1), width, undefined, false),
    cells.map(({ literal, last, count }) =>
      wiring.node(literal, place(last, count), width, undefined, false),
    ),
    Array.from({ length: rows }, (_, row) =>
      caption(`at least ${row + 1}`, { x: 0, y: place(0, row + 1).y }),
    ),
  ];
  return {
    width: place(inputs.length - 1, 0).x + width / 2 + 8,
    height: rows * down + NODE_HEIGHT,
    content,
  };
}

/** Each node is a row of cells that count the inputs under it. */
function drawTree(wiring: Wiring, { inputs, cells }: CounterPicture): Body {
  const [width, cellWidth, down] = [nodeWidth(inputs, wiring.words), 44, 68];
  const across = Math.max(width, cellWidth) + 12;
  const levels = Math.ceil(Math.log2(inputs.length));
  const groups = new Map<string, CounterCell[]>();
  for (const cell of cells)
    groups.set(`${cell.first} ${cell.last}`, [
      ...(groups.get(`${cell.first} ${cell.last}`) ?? []),
      cell,
    ]);
  const [wires, nodes]: [unknown[], unknown[]] = [[], []];
  /** Gives where the node is, and the literal for its lowest count. */
  const draw = (first: number, last: number, depth: number): [Point, Lit] => {
    const x = ((first + last + 1) / 2) * across;
    const own = groups.get(`${first} ${last}`) ?? [];
    const place = { x, y: HALF + (first === last ? levels : depth) * down };
    if (first === last) {
      nodes.push(wiring.node(inputs[first] ?? 0, place, width));
      return [place, inputs[first] ?? 0];
    }
    const middle = first + Math.ceil((last - first + 1) / 2);
    for (const [from, literal] of [
      draw(first, middle - 1, depth + 1),
      draw(middle, last, depth + 1),
    ])
      wires.push(
        wiring.wire(
          literal,
          curve(
            { x: from.x, y: from.y - HALF },
            { x: x + Math.sign(from.x - x) * 8, y: place.y + HALF },
          ),
        ),
      );
    for (const [index, { literal, count }] of own.entries()) {
      const centre = { x: x + (index - (own.length - 1) / 2) * cellWidth, y: place.y };
      nodes.push(wiring.node(literal, centre, cellWidth - 3, `≥${count}`, false));
      nodes.push(helperName(wiring, literal, { x: centre.x, y: centre.y - HALF - 8 }));
    }
    return [place, own[0]?.literal ?? 0];
  };
  draw(0, inputs.length - 1, 0);
  return {
    width: inputs.length * across,
    height: levels * down + NODE_HEIGHT,
    content: [wires, nodes],
  };
}

/** Wires run from left to right, and each comparator moves a true value to its upper wire. */
function drawNetwork(wiring: Wiring, { inputs, cells }: CounterPicture): Body {
  const width = nodeWidth(inputs, wiring.words);
  const [across, down, label] = [38, 38, 96];
  const y = (wire: number) => HALF + wire * down;
  const carried = inputs.map((literal): { literal: Lit; x: number } | undefined => ({
    literal,
    x: width,
  }));
  /** By wire: the first column in which a comparator may cross it. */
  const free = inputs.map(() => 0);
  const [wires, comparators]: [unknown[], unknown[]] = [[], []];
  const runTo = (wire: number, x: number) => {
    const from = carried[wire];
    if (from) wires.push(wiring.wire(from.literal, `M${from.x},${y(wire)} H${x}`));
  };
  for (const [index, cell] of cells.entries()) {
    const { first, last } = cell;
    const isTwin = (a?: CounterCell, b?: CounterCell) =>
      a?.count === 1 && b?.count === 2 && a.first === b.first && a.last === b.last;
    if (isTwin(cells[index - 1], cell)) continue;
    const outputs = cells.slice(index, index + (isTwin(cell, cells[index + 1]) ? 2 : 1));
    const column = Math.max(...free.slice(first, last + 1));
    const x = width + (column + 1) * across;
    free.fill(column + 1, first, last + 1);
    comparators.push(svg`<path class="comparator" d="M${x},${y(first)} V${y(last)}" />`);
    for (const [count, wire] of [
      [1, first],
      [2, last],
    ] as const) {
      const literal = outputs.find((output) => output.count === count)?.literal;
      runTo(wire, x);
      carried[wire] = literal ? { literal, x } : undefined;
      if (literal) comparators.push(helperName(wiring, literal, { x: x + 17, y: y(wire) - 11 }));
      comparators.push(
        literal
          ? svg`<circle class="port ${valueClass(wiring.value(literal))} ${literal === wiring.variable ? "new" : ""}" data-var=${literal} cx=${x} cy=${y(wire)} r="7"><title>${wiring.words.text(literal)}</title></circle>`
          : svg`<circle class="port unused" cx=${x} cy=${y(wire)} r="2.5" />`,
      );
    }
  }
  const end = width + (Math.max(...free) + 1) * across;
  const outputs = carried.map((last, wire) => {
    runTo(wire, end);
    return last
      ? wiring.node(
          last.literal,
          { x: end + label / 2, y: y(wire) },
          label,
          `at least ${wire + 1}`,
          false,
        )
      : nothing;
  });
  const starts = inputs.map((literal, wire) =>
    wiring.node(literal, { x: width / 2, y: y(wire) }, width),
  );
  return {
    width: end + label,
    height: y(inputs.length - 1) + HALF,
    content: [wires, comparators, starts, outputs],
  };
}

/** A column for each clause, with a dot for each of its literals. */
function drawSets(wiring: Wiring, { inputs, cells, clauses }: CounterPicture): Body {
  const rows = [...new Set([...inputs, ...cells.map(({ literal }) => literal)])];
  const width = nodeWidth(rows, wiring.words);
  const [across, down] = [16 + 7 * String(clauses.at(-1)).length, 34];
  const [shown, y] = [clauses.slice(0, MAX_COLUMNS), (row: number) => HALF + row * down];
  const [right, bottom] = [width + (shown.length + 0.5) * across + 8, y(rows.length - 1) + HALF];
  const column = (clause: number, index: number) => {
    const x = width + 8 + (index + 0.5) * across;
    const dots = wiring.literalsOf(clause).map((literal) => {
      const row = rows.findIndex((own) => Math.abs(own) === Math.abs(literal));
      return { literal, y: y(row), isNegated: rows[row] !== literal };
    });
    const heights = dots.map((dot) => dot.y);
    const state = wiring.isFalse(clause) ? "false" : clause === wiring.clause ? "current" : "";
    return svg`<g class="clause-line ${state}" data-clause=${clause}>
      <rect x=${x - across / 2 + 1} y="0" width=${across - 2} height=${bottom + 20} rx="4" />
      ${dots.length > 1 ? svg`<path class="comparator" d="M${x},${Math.min(...heights)} V${Math.max(...heights)}" />` : nothing}
      ${dots.map(
        ({
          literal,
          y,
          isNegated,
        }) => svg`<circle class="port ${valueClass(wiring.value(literal))}" cx=${x} cy=${y} r="8" />
          ${isNegated ? svg`<text class="sign ${valueClass(wiring.value(literal))}" x=${x} y=${y}>¬</text>` : nothing}`,
      )}
      <text class="caption" x=${x} y=${bottom + 10}>${wiring.words.clauseLabel(clause)}</text>
    </g>`;
  };
  const rest = clauses.length - shown.length;
  const content = [
    rows.map((_, row) => svg`<path class="guide" d="M${width},${y(row)} H${right}" />`),
    shown.map(column),
    rows.map((literal, row) =>
      wiring.node(literal, { x: width / 2, y: y(row) }, width, undefined, inputs.includes(literal)),
    ),
    rest > 0 ? caption(`and ${count(rest)} more`, { x: right, y: bottom + 10 }) : nothing,
  ];
  return { width: right + (rest > 0 ? 110 : 0), height: bottom + 20, content };
}

const DRAWINGS: Record<string, typeof drawSets> = {
  sequential: drawGrid,
  totalizer: drawTree,
  "sorting-network": drawNetwork,
};

export function drawCounter(wiring: Wiring, counter: CounterPicture): Section {
  const { inputs, cells, clauses, output, encoding } = counter;
  const body = (DRAWINGS[encoding] ?? drawSets)(wiring, counter);
  const broken = clauses.find((clause) => wiring.isFalse(clause));
  const heading = `${output ? `${wiring.words.label(output)}: ` : ""}${countName(counter)} of ${inputs.length}`;
  return {
    width: Math.max(body.width, 9.4 * heading.length + 70),
    height: HEADING + body.height,
    literals: [...inputs, ...cells.map(({ literal }) => literal)],
    content: svg`
      <text class="heading start" y="8">${heading}${broken ? svg`<tspan class="broken" dx="10" data-clause=${broken}>✕ ${wiring.words.clauseLabel(broken)}</tspan>` : nothing}</text>
      <g transform="translate(0,${HEADING})">${body.content}</g>`,
  };
}
