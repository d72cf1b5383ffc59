// The diagrams in hand for Graphviz.

import type { DiagramPicture } from "../../engine/types.js";
import { digraph, dotStatement, dotString } from "../dot.js";
import { plural } from "../words.js";
import { caption } from "./captions.js";
import { rowsOf } from "./layout.js";
import type { SymbolicData } from "./types.js";

function statements(diagram: DiagramPicture, data: SymbolicData): string[] {
  const { role, root, nodes, size } = diagram;
  const name = (id: number) => `${role} ${id}`;
  const title = (label: string) => dotStatement([role], { label, shape: "plaintext" });
  if (!nodes) return [title(`${caption(diagram, data)}: ${plural(size, "node")}, left out`)];
  const reached = new Set([root, ...nodes.flatMap(({ low, high }) => [low, high])]);
  return [
    title(caption(diagram, data)),
    dotStatement([role, name(root)], { style: "dotted" }),
    ...[0, 1]
      .filter((id) => reached.has(id))
      .map((id) => dotStatement([name(id)], { label: String(id), shape: "box" })),
    ...nodes.flatMap(({ id, literal, low, high }) => [
      dotStatement([name(id)], { label: data.words.text(literal) }),
      dotStatement([name(id), name(low)], { style: "dashed" }),
      dotStatement([name(id), name(high)]),
    ]),
    ...rowsOf(nodes).map(
      (row) => `{ rank=same; ${row.map(({ id }) => dotString(name(id))).join("; ")} }`,
    ),
  ];
}

export function diagramDot(diagrams: DiagramPicture[], data: SymbolicData): string {
  return digraph(
    "decision diagram",
    diagrams.flatMap((diagram) => statements(diagram, data)),
  );
}
