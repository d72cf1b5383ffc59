/** The element's own text, without what is slotted into it. Tools turn some line ends into tags. */
export function ownText(element: Element): string {
  const text = (node: Node): string => {
    if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
    if (node.slot) return "";
    return [...node.childNodes].map(text).join("") + (node.matches("br, p, div") ? "\n" : "");
  };
  return [...element.childNodes]
    .map(text)
    .join("")
    .replace(/^[^\S\n]*\n/, "");
}
