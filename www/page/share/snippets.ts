// The markup in which a scene is handed on: for each place that it may be pasted, and as one file.

import { SatscopeError } from "../../engine/error.js";
import { INLINE } from "../../widget/formula-source.js";
import { sceneToAttributes } from "../../widget/scene-attributes.js";
import { dataAddress } from "../download.js";
import { type SharePayload, siteAddress, writeLink } from "./payload.js";

/** The version of the downloaded page. It carries its own script, so nothing else reads it. */
const PAGE_VERSION = 2;
/** The largest file that goes inside a snippet, and inside a downloaded page. */
const MAX_SNIPPET_BYTES = 1 << 20;
const MAX_PAGE_BYTES = 50 << 20;
export const WIDGET = "satscope.widget.js";
const FILLS_PAGE =
  "<style>body { margin: 0 } sat-scope { height: 100vh; overflow: auto; border: 0; border-radius: 0 }</style>";

/** Only ASCII is left, since the page that it is pasted into may name any encoding. */
function escape(text: string): string {
  return text.replace(
    /[&<"]|[^ -~\n]/gu,
    (c) => ({ "&": "&amp;", "<": "&lt;", '"': "&quot;" })[c] ?? `&#${c.codePointAt(0)};`,
  );
}

/**
 * The formula as the value of `src`. Between the tags, editors, frameworks and Markdown would change
 * it. Here it is one line, without the characters that any of them act on.
 */
async function inlineSource({ scene: { formula } }: SharePayload): Promise<string> {
  if (typeof formula !== "string") return dataAddress(new Blob([formula as BlobPart]));
  const escaped = encodeURIComponent(formula.toWellFormed()).replace(
    /[*']/g,
    (c) => `%${c.charCodeAt(0).toString(16)}`,
  );
  // A space at either end, or beside another, might be dropped.
  return (
    INLINE + escaped.replace(/(?<!^|%20)%20(?!$)|%(2[BCF]|3[ABDE]|5[BDE]|7C)/g, decodeURIComponent)
  );
}

function formulaBytes({ scene }: SharePayload): number {
  return new Blob([scene.formula as BlobPart]).size;
}

/** Whether the snippet names the formula's file, which then has to be beside the page. */
export function needsFile(payload: SharePayload): boolean {
  return typeof payload.scene.formula !== "string" && formulaBytes(payload) > MAX_SNIPPET_BYTES;
}

/** Its first tag stands alone on a line, which makes it a block of HTML in Markdown. */
function element({ scene }: SharePayload, src: string, more: Record<string, string>): string {
  const attributes = Object.entries({ ...sceneToAttributes(scene), ...more, src });
  const list = attributes.map(([name, value]) => ` ${name}="${escape(value)}"`);
  return `<sat-scope${list.join("")}>\n</sat-scope>`;
}

/** It loads the script from beside the page, and where there is none there, from this site. */
function scriptTag(): string {
  const site = siteAddress(WIDGET).replaceAll("'", "%27");
  const fallback = `document.head.append(Object.assign(document.createElement('script'), { src: '${site}' }))`;
  return `<script src="${WIDGET}" onerror="${escape(fallback)}"></script>`;
}

async function widget(payload: SharePayload, more: Record<string, string> = {}): Promise<string> {
  const src = needsFile(payload) ? encodeURIComponent(payload.name) : await inlineSource(payload);
  // A widget follows a deck's clicker only where it has a range.
  return `${scriptTag()}\n${element(payload, src, { from: String(payload.scene.from ?? 0), ...more })}`;
}

/** Browsers show `srcdoc`, which needs no network. `src` is for hosts that remove that attribute. */
async function iframe(payload: SharePayload): Promise<string> {
  const page = `<!doctype html>${FILLS_PAGE}${await widget(payload, { standalone: "" })}`;
  const link = await writeLink({ ...payload, section: undefined }, "embed.html");
  const attributes = `title="${escape(payload.name)}" width="960" height="540" style="border: 0" allow="fullscreen"`;
  return `<iframe ${link ? `src="${escape(link)}" ` : ""}${attributes} srcdoc="${escape(page.replaceAll("\n", ""))}"></iframe>`;
}

export interface Target {
  name: string;
  /** Where the code goes. */
  hint: string;
  code(payload: SharePayload): Promise<string>;
}

export const TARGETS: [Target, ...Target[]] = [
  { name: "Web page", hint: "Paste it anywhere in the page's HTML.", code: widget },
  {
    name: "reveal.js",
    hint: "Paste it among your slides, as a slide of its own. The clicker takes its steps.",
    code: async (payload) =>
      `<section>\n${await widget(payload, { style: "height: 600px" })}\n</section>`,
  },
  {
    name: "Marp or Markdown",
    hint: "Paste it as a paragraph. Marp has to be run with --html.",
    code: (payload) => widget(payload, { style: "height: 500px" }),
  },
  { name: "Iframe", hint: "For a host that allows no scripts of your own.", code: iframe },
];

/** One file with the widget and the formula inside it, which needs no network. */
export async function standalonePage(payload: SharePayload): Promise<Blob> {
  if (formulaBytes(payload) > MAX_PAGE_BYTES) {
    throw new SatscopeError({
      message: `a page can hold a formula of ${MAX_PAGE_BYTES >> 20} MiB at most: send the file itself`,
    });
  }
  const response = await fetch(siteAddress(WIDGET));
  if (!response.ok)
    throw new SatscopeError({ message: `${WIDGET} could not be loaded (${response.status})` });
  const head = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="satscope-export" content="${PAGE_VERSION}">
<title>${escape(payload.name)}</title>
${FILLS_PAGE}
`;
  const body = element(payload, await inlineSource(payload), { standalone: "" });
  return new Blob([head, body, "\n<script>", await response.text(), "</script>\n</html>\n"], {
    type: "text/html",
  });
}
