// The forms in which a run can be handed on: a link, an element, an iframe, one HTML file.

import { SatscopeError } from "../../engine/error.js";
import { MAX_LINK_LENGTH, type SharedAttributes, toFragment } from "../../engine/link.js";
import type { Source } from "../source.js";

export interface Offer {
  source: Source;
  attributes: SharedAttributes;
  section?: "solve";
}

/** The version of the downloaded page. It carries its own script, so nothing else reads it. */
const PAGE_VERSION = 1;
const MAX_EMBEDDED_BYTES = 50 << 20;
const WIDGET = "satscope.widget.js";

export function siteAddress(file: string): string {
  return new URL(file, location.href).href;
}

export function widgetAddress(): string {
  return siteAddress(WIDGET);
}

function escapeText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

function escapeAttribute(text: string): string {
  return escapeText(text).replaceAll('"', "&quot;");
}

function openingTag(attributes: Record<string, string>): string {
  const list = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeAttribute(value)}"`,
  );
  return `<sat-scope${list.join("")}>`;
}

/** `undefined` where the formula is too large for a link. */
export async function link(
  { source, attributes, section }: Offer,
  page = "./",
): Promise<string | undefined> {
  const { input, name } = source;
  if (typeof input !== "string") return undefined;
  const address =
    siteAddress(page) + (await toFragment({ formula: input, name, attributes, section }));
  return address.length <= MAX_LINK_LENGTH ? address : undefined;
}

/** A formula that is not text at hand is named by `src`, and has to be put beside the page. */
function element(
  { source: { input, name }, attributes }: Offer,
  src = encodeURIComponent(name),
): string {
  if (typeof input !== "string") return `${openingTag({ ...attributes, src })}</sat-scope>`;
  // An empty line would end the HTML block in Markdown.
  return `${openingTag(attributes)}\n${escapeText(input)
    .replace(/\s*[\r\n]/g, "\n")
    .trim()}\n</sat-scope>`;
}

export function elementSnippet(offer: Offer): string {
  return `<script src="${escapeAttribute(widgetAddress())}"></script>\n${element(offer)}`;
}

export async function iframeSnippet(offer: Offer): Promise<string | undefined> {
  const address = await link({ ...offer, section: undefined }, "embed.html");
  const title = escapeAttribute(offer.source.name);
  return (
    address &&
    `<iframe src="${escapeAttribute(address)}" title="${title}" width="960" height="540" style="border: 0" allow="fullscreen"></iframe>`
  );
}

function dataAddress(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(SatscopeError.from(reader.error));
    reader.readAsDataURL(file);
  });
}

/** One file with the widget and the formula inside it, which needs no network. */
export async function standalonePage(offer: Offer): Promise<Blob> {
  const { input, name } = offer.source;
  const file = new Blob([input as BlobPart]);
  if (file.size > MAX_EMBEDDED_BYTES) {
    throw new SatscopeError({
      message: `a page can hold a formula of ${MAX_EMBEDDED_BYTES >> 20} MiB at most: send the file itself`,
    });
  }
  const response = await fetch(widgetAddress());
  if (!response.ok)
    throw new SatscopeError({ message: `${WIDGET} could not be loaded (${response.status})` });
  const head = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="satscope-export" content="${PAGE_VERSION}">
<title>${escapeText(name)}</title>
<style>body { margin: 0 } sat-scope { height: 100vh; overflow: auto; border: 0; border-radius: 0 }</style>
`;
  const body = element(offer, typeof input === "string" ? "" : await dataAddress(file));
  return new Blob([head, body, "\n<script>", await response.text(), "</script>\n</html>\n"], {
    type: "text/html",
  });
}
