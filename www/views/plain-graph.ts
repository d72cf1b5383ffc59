// A view's tree or graph as plain data, from which the page writes DOT and TikZ.

type Id = string | number;

/** What a node or an edge stands for. It picks its colour in TikZ. */
export type Role = "decided" | "implied" | "resolved" | "conflict" | "learned" | "model";

/** But for `role`, the fields are Graphviz's attributes. */
export interface PlainNode {
  id: Id;
  /** Its lines are between `\n`. Without one, the id is shown. */
  label?: string;
  shape?: "box" | "ellipse" | "octagon" | "doubleoctagon" | "plaintext";
  style?: "solid" | "dotted" | "filled";
  colorscheme?: string;
  fillcolor?: string;
  role?: Role;
}

export interface PlainEdge {
  from: Id;
  to: Id;
  label?: string;
  color?: "red";
  style?: "dashed" | "dotted" | "bold";
  dir?: "none";
  /** With `false`, it has no say in the layout. */
  constraint?: false;
}

export interface PlainGraph {
  name: string;
  /** A note on the whole of it. */
  label?: string;
  /** For a graph that has no layers. */
  layout?: "neato";
  /** With `LR` it grows to the right, and otherwise downwards. */
  rankdir?: "LR";
  nodes: PlainNode[];
  edges: PlainEdge[];
  /** Groups of nodes that each belong in one row, from the top. */
  rows?: Id[][];
}
