// The script of embed.html, which shows a share link as one widget that fills an iframe. It is a
// classic script beside the one-file widget, since a sandboxed frame may not load modules.

import { SatscopeError } from "../engine/error.js";
import { fromFragment } from "../engine/link.js";

async function show(): Promise<void> {
  try {
    const { formula, name, attributes } = await fromFragment(location.hash);
    const widget = document.createElement("sat-scope");
    for (const [attribute, value] of Object.entries(attributes))
      widget.setAttribute(attribute, value);
    widget.toggleAttribute("standalone", true);
    widget.formula = formula;
    document.title = name;
    document.body.replaceChildren(widget);
  } catch (error) {
    const message = Object.assign(document.createElement("p"), { role: "alert" });
    message.textContent = SatscopeError.from(error).message;
    document.body.replaceChildren(message);
  }
}

addEventListener("hashchange", () => void show());
void show();
