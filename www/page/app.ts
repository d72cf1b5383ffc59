// The page: its sections, and the files that are brought to it.

import { html, nothing, type TemplateResult } from "lit";
import { cache } from "lit/directives/cache.js";
import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { loadCatalogue } from "../engine/module.js";
import type { Family } from "../engine/types.js";
import { icon } from "../views/icons.js";
import { define, LightElement } from "../views/light-element.js";
import { watchDrops } from "./drop.js";
import "./explore.js";
import { Library } from "./library.js";
import logo from "./logo.svg";
import { renderError } from "./notices.js";
import { renderPreferences } from "./preferences.js";
import { defaultSettings, type Settings } from "./settings.js";
import { renderSolve } from "./solve.js";
import { Solving } from "./solving.js";
import { isDrawable, openSource } from "./source.js";

const SECTIONS = { explore: "Explore", solve: "Solve" };

type Section = keyof typeof SECTIONS;

/** What exists once the solvers have loaded. */
interface Loaded {
  families: Family[];
  library: Library;
}

class Page extends LightElement {
  static override properties = Object.fromEntries(
    ["section", "loaded", "settings", "solving", "reading", "error", "hovering"].map((name) => [
      name,
      { state: true },
    ]),
  );

  declare private section: Section;
  declare private loaded?: Loaded;
  /** Those of the Solve section. */
  declare private settings: Settings;
  declare private solving?: Solving;
  /** A file on its way in. What was open stays open until it has been read. */
  declare private reading?: { name: string; engine: Engine };
  declare private error?: string;
  declare private hovering?: boolean;

  readonly #loading = this.#load();

  constructor() {
    super();
    this.section = "explore";
    this.#followLink();
    addEventListener("hashchange", () => this.#followLink());
    addEventListener("keydown", (event) => this.querySelector("sat-scope")?.handleKey(event));
    watchDrops({
      hovering: (over) => (this.hovering = over),
      dropped: (file) => void this.#openFile(file),
      refused: (message) => (this.error = message),
    });
  }

  async #load(): Promise<void> {
    try {
      const families = await loadCatalogue();
      const library = new Library(families, () => this.#formulaChanged());
      await library.openExample(
        defaultSettings(families, library.firstAlgorithm).algorithm.example,
      );
      this.settings = defaultSettings(families, "auto");
      this.loaded = { families, library };
    } catch (error) {
      this.error = SatscopeError.from(error).message;
    }
  }

  #followLink(): void {
    const name = location.hash.slice(1) || "explore";
    if (Object.hasOwn(SECTIONS, name)) this.section = name as Section;
    else this.error = `this link leads to "${name.slice(0, 40)}", which is no section of the page`;
  }

  #go(section: Section): void {
    if (section === this.section) return;
    this.section = section;
    location.hash = section;
  }

  #formulaChanged(): void {
    this.solving?.close();
    this.solving = undefined;
    this.requestUpdate();
  }

  #solve(settings: Settings, opened?: Engine): void {
    const source = this.loaded?.library.current;
    if (!source) return;
    this.solving?.close();
    this.settings = settings;
    this.solving = new Solving(source, settings, () => this.requestUpdate(), opened);
    this.#go("solve");
  }

  async #openFile(file: File): Promise<void> {
    this.#stopReading();
    this.error = undefined;
    const reading = (this.reading = { name: file.name, engine: new Engine("worker") });
    try {
      const [source] = await Promise.all([
        openSource(reading.engine, file.name, file),
        this.#loading,
      ]);
      if (reading !== this.reading) return;
      this.loaded?.library.open(source);
      if (this.section === "solve" || !isDrawable(source)) {
        this.reading = undefined;
        this.#solve(this.settings, reading.engine);
      }
    } catch (error) {
      if (reading === this.reading)
        this.error = `${file.name}: ${SatscopeError.from(error).message}`;
    }
    if (reading === this.reading) this.#stopReading();
  }

  #stopReading(): void {
    this.reading?.engine.close();
    this.reading = undefined;
  }

  #filePicked(event: Event): void {
    const input = event.target as HTMLInputElement;
    const file = input.files?.[0];
    if (file) void this.#openFile(file);
    // So that picking the same file again, once mended, is a change.
    input.value = "";
  }

  #renderSection({ families, library }: Loaded): TemplateResult | typeof nothing {
    const source = library.current;
    if (!source) return nothing;
    if (this.section === "explore") {
      const solve = (event: CustomEvent<Settings>) => this.#solve(event.detail);
      return html`<satscope-explore
        .families=${families}
        .library=${library}
        .source=${source}
        @solve=${solve}
      ></satscope-explore>`;
    }
    return renderSolve({
      families,
      source,
      settings: this.settings,
      solving: this.solving,
      change: (settings) => (this.settings = settings),
      start: () => this.#solve(this.settings),
      pickFile: () => this.querySelector<HTMLElement>("input[type=file]")?.click(),
    });
  }

  protected override render(): TemplateResult {
    const link = ([id, title]: [string, string]) =>
      html`<a href="#${id}" aria-current=${id === this.section ? "page" : nothing}>${title}</a>`;
    return html`
      <header>
        <h1><img src=${logo} alt="" /><span>satscope</span></h1>
        <nav>${Object.entries(SECTIONS).map(link)}</nav>
        ${renderPreferences()}
        <label class="button">
          ${icon("upload")}Open file<input
            class="unseen"
            type="file"
            @change=${(event: Event) => this.#filePicked(event)}
          />
        </label>
      </header>
      <main>
        ${this.error === undefined ? nothing : renderError(this.error, () => (this.error = undefined))}
        ${
          this.reading
            ? html`<div class="banner reading">
                <p>Reading ${this.reading.name}…</p>
                <button @click=${() => this.#stopReading()}>Cancel</button>
              </div>`
            : nothing
        }
        ${cache(this.loaded ? this.#renderSection(this.loaded) : nothing)}
      </main>
      <div class="drop-here" ?hidden=${!this.hovering}>Drop the formula to open it</div>
    `;
  }
}

define("satscope-page", Page);
