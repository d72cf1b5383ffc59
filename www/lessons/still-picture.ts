// One view of a real run, at one step, with no controls. On a card it is `small`.

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { define, ownTurn } from "../views/light-element.js";
import type { ViewData } from "../views/view.js";
import { fixed, renderPanel, viewsOf } from "../widget/layout.js";
import { viewDataOf, withRuns } from "../widget/run-handle.js";
import { sceneFromAttributes } from "../widget/scene-attributes.js";
import { styles } from "../widget/styles.js";

class StillPicture extends LitElement {
  static override styles = [
    styles,
    css`
      :host {
        --move: 0s;
        border: 0;
      }

      :host([small]) {
        height: 14em;
        font-size: 10px;
      }

      :host([small]) .panel :is(.title, .legend, .zoom, .note, .fates, .probes, .watches) {
        display: none;
      }

      :host([small]) :is(.scroll, satscope-clauses) {
        overflow: hidden;
        font-size: 0.75em;
      }

      /* These would answer a question, or let the reader look ahead. */
      :host([asking]) :is(.clause.unit .status, .graph-legend) {
        visibility: hidden;
      }
    `,
  ];

  static override properties = { data: { state: true } };
  /** A widget's attributes, with one view, and its formula. */
  declare settings: Record<string, string>;
  declare formula: string;
  declare private data: ViewData | undefined;

  protected override firstUpdated(): void {
    // A card without its picture is still a link.
    ownTurn()
      .then(() => this.#load())
      .catch(() => undefined);
  }

  async #load(): Promise<void> {
    const scene = {
      ...sceneFromAttributes({ algorithm: "", ...this.settings }),
      formula: this.formula,
    };
    this.data = await withRuns(scene, async ([run]) => {
      await run?.engine.call("seek", scene.step ?? 0);
      const snapshot = await run?.engine.call("snapshot", {});
      run?.engine.close();
      return run && snapshot && viewDataOf(run, snapshot);
    });
  }

  protected override render(): TemplateResult | typeof nothing {
    const { data, settings } = this;
    const view = data && viewsOf(data.presentation).find(({ id }) => id === settings.views);
    return view
      ? html`${renderPanel({ ...fixed(view), fit: view.id === "clauses" ? "auto" : "whole" }, data, () => undefined)}`
      : nothing;
  }
}

define("satscope-still-picture", StillPicture);
