// The bar at the top of the page.

import { html, nothing, type TemplateResult } from "lit";
import { busySolvings } from "../store/work.js";
import { type Icon, icon } from "../views/icons.js";
import logo from "./logo.svg";
import { renderPreferences } from "./preferences.js";

const SECTIONS = {
  gallery: "Gallery",
  explore: "Explore",
  solve: "Solve",
  lab: "Lab",
  learn: "Learn",
  homework: "Homework",
};

export type Section = keyof typeof SECTIONS;

export type Sharing = "openShare" | "openEmbed" | "openExport";

export function isSection(name: string): name is Section {
  return Object.hasOwn(SECTIONS, name);
}

export interface Header {
  section: Section;
  /** Whether the section shows a formula, which can be handed on. */
  hasFormula: boolean;
  /** The id of the formula whose run is on show in Solve. */
  solving: string | undefined;
  filesPicked(files: File[]): void;
  openWorkList(): void;
  openSharing(which: Sharing): void;
}

export function renderHeader(header: Header): TemplateResult {
  const link = ([id, title]: [string, string]) =>
    html`<a href="#${id}" aria-current=${id === header.section ? "page" : nothing}>${title}</a>`;
  const unseen = busySolvings().filter(({ request }) => request.source.id !== header.solving);
  const title = unseen
    .map(({ request }) => `A run on ${request.source.name} has not ended.`)
    .join(" ");
  const picked = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    header.filesPicked([...(input.files ?? [])]);
    // So that picking the same file again, once mended, is a change.
    input.value = "";
  };
  const sharing = (name: string, picture: Icon, which: Sharing) =>
    html`<button
      title=${name}
      ?disabled=${!header.hasFormula}
      @click=${() => header.openSharing(which)}
    >
      ${icon(picture)}<span>${name}</span>
    </button>`;
  return html`<header>
    <h1><img src=${logo} alt="" /><span>satscope</span></h1>
    <nav>${Object.entries(SECTIONS).map(link)}</nav>
    ${renderPreferences()}
    <label class="button">
      ${icon("upload")}<span>Open file</span
      ><input class="unseen" type="file" multiple @change=${picked} />
    </label>
    <button
      class=${title ? "busy" : ""}
      title=${title || nothing}
      @click=${() => header.openWorkList()}
    >
      ${icon("folder")}<span>Your work</span>
    </button>
    ${sharing("Share", "link", "openShare")} ${sharing("Embed", "code", "openEmbed")}
    ${sharing("Export", "download", "openExport")}
  </header>`;
}
