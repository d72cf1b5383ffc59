// The picture on a lesson's card: a view of a real run, small and still.

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { define, ownTurn } from "../views/light-element.js";
import type { ViewData } from "../views/view.js";
import { fixed, renderPanel, viewsOf } from "../widget/layout.js";
import { viewDataOf, withRuns } from "../widget/run-handle.js";
import { sceneFromAttributes } from "../widget/scene-attributes.js";
import { styles } from "../widget/styles.js";

class LessonPicture extends LitElement {
  static override styles = [
    styles,
    css`
      :host {
        --move: 0s;
        height: 14em;
        border: 0;
        font-size: 10px;
      }

      .panel :is(.title, .legend, .zoom, .note, .fates, .probes, .watches) {
        display: none;
      }

      .scroll,
      satscope-clauses {
        overflow: hidden;
        font-size: 0.75em;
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
      ? html`${renderPanel({ ...fixed(view), fit: "whole" }, data, () => undefined)}`
      : nothing;
  }
}

define("satscope-lesson-picture", LessonPicture);
