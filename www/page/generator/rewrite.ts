// A picture in Explore may change a line of its problem, such as the encoding. The page then opens
// the new text itself, so that the editor, links and Solve all have it.

import { SatscopeError } from "../../engine/error.js";
import { REWRITE } from "../../views/nonboolean/rewrite.js";
import type { Explore } from "../explore.js";
import { readSource } from "../source.js";

addEventListener(REWRITE, (event) => {
  const widget = event.target as Element;
  const explore = widget.closest<Explore>("satscope-explore");
  if (!explore) return;
  event.preventDefault();
  const text = (event as CustomEvent<string>).detail;
  readSource(explore.source.name, text).then(
    (source) => explore.library.open(source),
    // The editor says what is wrong with it.
    (error: unknown) =>
      error instanceof SatscopeError ? explore.resumeDraft(text) : reportError(error),
  );
});
