// A range of steps as TikZ, to be read into a Beamer frame with \input.

import { SatscopeError } from "../../../engine/error.js";
import type { PlainGraph } from "../../../views/plain-graph.js";
import { type FigureRequest, sentencesOf, visitSteps } from "../figures.js";
import { graphsOf, graphViews, noGraph } from "../graphs.js";
import type { Exported, Watcher } from "../index.js";
import { markAsName, MarkedWords, toLatex } from "./latex.js";
import { only, tikzPicture } from "./picture.js";

/** In centimetres: a Beamer frame of 4:3 under its title, and what a sentence and a heading take of it. */
const FRAME = { width: 10.6, height: 7 };
const SENTENCE_HEIGHT = 1.6;
const HEADING_HEIGHT = 0.6;
/** A larger graph would be too small to read, and slow to lay out. */
const MAX_NODES = 300;

function markedText(node: Node): string {
  if (node instanceof Text) return node.data;
  if (node instanceof HTMLElement && node.matches(".term"))
    return node.textContent.replace(
      /^(¬?)(.*)$/s,
      (_, sign: string, name: string) => sign + markAsName(name),
    );
  return [...node.childNodes].map(markedText).join("");
}

export async function toTikz(
  { scene, extras }: FigureRequest,
  watcher: Watcher,
): Promise<Exported> {
  const steps: { step: number; graphs: (PlainGraph | undefined)[]; sentence: string }[] = [];
  let [titles, empty] = [[] as string[], new Error()];
  await visitSteps(scene, watcher, (widget, state) => {
    [titles, empty] = [graphViews(state).map(({ view }) => view.title), noGraph(state)];
    if (titles.length === 0) throw empty;
    const graphs = graphsOf(state, (data) => ({ ...data, words: new MarkedWords(data.formula) }));
    if (graphs.some((graph) => graph && graph.nodes.length > MAX_NODES))
      throw new SatscopeError({
        message: `step ${state.player.step} has more than ${MAX_NODES} nodes, the limit for TikZ: take PDF`,
      });
    const sentence = sentencesOf(widget).map(markedText).join(" ").replace(/\s+/g, " ").trim();
    steps.push({ step: state.player.step, graphs, sentence });
  });
  const views = titles
    .map((title, place) => ({ title, graphs: steps.map(({ graphs }) => graphs[place]) }))
    .filter(({ graphs }) => graphs.some(Boolean));
  if (views.length === 0) throw empty;

  const [hasHeading, hasSentence] = [extras.includes("heading"), extras.includes("sentence")];
  const room = {
    width: FRAME.width / views.length - (views.length > 1 ? 0.6 : 0),
    height:
      FRAME.height - Number(hasSentence) * SENTENCE_HEIGHT - Number(hasHeading) * HEADING_HEIGHT,
  };
  const pictures = views.map(({ title, graphs }) => {
    const picture = tikzPicture(graphs, room);
    return hasHeading
      ? `\\begin{tabular}[t]{@{}c@{}}\n\\textbf{${toLatex(title)}} \\\\\n${picture}\n\\end{tabular}`
      : picture;
  });
  const all = { first: 1, last: steps.length };
  const sentences = steps.map(
    ({ sentence }, index) =>
      `  ${only({ first: index + 1, last: index + 1 }, all, toLatex(sentence))}%\n`,
  );
  const [first, last] = [steps[0]?.step, steps.at(-1)?.step];
  const text = [
    steps.length > 1
      ? `% Steps ${first} to ${last}, as overlays 1 to ${steps.length}. Put \\input{this file} in a Beamer frame.\n`
      : `% Step ${first}. Put \\input{this file} in a frame or a figure.\n`,
    "% It needs \\usepackage{tikz}, and nothing else.\n",
    `{\\centering\n${pictures.join("\\quad\n")}\\par}\n`,
    hasSentence
      ? `\n\\medskip\n\\parbox[t][${(SENTENCE_HEIGHT - 0.4).toFixed(1)}cm]{\\linewidth}{\\small\\raggedright\n${sentences.join("")}}\n`
      : "",
  ];
  return { file: new Blob(text, { type: "application/x-tex" }) };
}
