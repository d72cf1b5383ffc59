// The page: its sections, and the files that are brought to it.

import { html, nothing, type TemplateResult } from "lit";

import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { fromFragment, isShareFragment, type Shared } from "../engine/link.js";
import { loadCatalogue } from "../engine/module.js";
import type { Family } from "../engine/types.js";
import type { Learn } from "../lessons/index.js";
import { icon } from "../views/icons.js";
import { define, LightElement } from "../views/light-element.js";
import { watchDrops } from "./drop.js";
import { Explore } from "./explore.js";
import type { Lab } from "./lab/index.js";
import { Library } from "./library.js";
import logo from "./logo.svg";
import { renderError } from "./notices.js";
import { renderPreferences } from "./preferences.js";
import { defaultSettings, fitting, type Settings } from "./settings.js";
import { attributesOf, settingsFrom } from "./share/attributes.js";
import type { Offer } from "./share/offer.js";
import { renderSolve } from "./solve.js";
import { Solving } from "./solving.js";
import { isDrawable, openSource, readSource } from "./source.js";

const SECTIONS = { explore: "Explore", solve: "Solve", lab: "Lab", learn: "Learn" };

type Section = keyof typeof SECTIONS;

/** What exists once the solvers have loaded. */
interface Loaded {
  families: Family[];
  library: Library;
  /** Kept while another section is shown, and with it the step and the editor. */
  explore: Explore;
}

class Page extends LightElement {
  static override properties = Object.fromEntries(
    [
      "section",
      "loaded",
      "lab",
      "learn",
      "settings",
      "solving",
      "reading",
      "error",
      "hovering",
    ].map((name) => [name, { state: true }]),
  );

  declare private section: Section;
  declare private loaded?: Loaded;
  /** Loaded at the first visit, and then kept with its results. */
  declare private lab?: Lab;
  declare private learn?: Learn;
  /** Those of the Solve section. */
  declare private settings: Settings;
  declare private solving?: Solving;
  /** A file on its way in. What was open stays open until it has been read. */
  declare private reading?: { name: string; engine: Engine };
  declare private error?: string;
  declare private hovering?: boolean;

  /** What the user picked for files. A lesson's algorithm, taken over from Explore, is not that. */
  #picked: Settings | undefined;
  readonly #loading = this.#load();

  constructor() {
    super();
    this.section = "explore";
    void this.#followLink();
    addEventListener("hashchange", () => void this.#followLink());
    addEventListener("keydown", (event) => {
      // In a lesson, these keys scroll the text.
      if (this.section !== "learn" && !document.querySelector("dialog[open]"))
        this.querySelector("sat-scope")?.handleKey(event);
    });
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
      await library.restore();
      const { attributes, draft } = library.kept;
      const usual = defaultSettings(families, library.firstAlgorithm);
      const settings = await settingsFrom(families, attributes, library.current?.input).catch(
        () => usual,
      );
      const explore = Object.assign(new Explore(), {
        families,
        library,
        source: library.current,
        settings,
        arrival: {},
      });
      explore.addEventListener("solve", (event) =>
        this.#solve((event as CustomEvent<Settings>).detail),
      );
      if (draft !== undefined && !isShareFragment(location.hash)) void explore.resumeDraft(draft);
      this.settings = this.#picked = defaultSettings(families, "auto");
      this.loaded = { families, library, explore };
    } catch (error) {
      this.error = SatscopeError.from(error).message;
    }
  }

  async #followLink(): Promise<void> {
    if (isShareFragment(location.hash)) {
      await fromFragment(location.hash)
        .then((shared) => this.#openShared(shared))
        .catch(
          (error: unknown) =>
            (this.error = `the link could not be opened: ${SatscopeError.from(error).message}`),
        );
      return;
    }
    const name = location.hash.slice(1).replace(/^(lab|learn)\/.*/, "$1") || "explore";
    if (Object.hasOwn(SECTIONS, name)) this.section = name as Section;
    else this.error = `this link leads to "${name.slice(0, 40)}", which is no section of the page`;
    if (name === "lab") await this.#openLab();
    if (name === "learn") await this.#openLearn();
  }

  async #openLab(): Promise<void> {
    try {
      const [{ Lab }] = await Promise.all([import("./lab/index.js"), this.#loading]);
      if (!this.loaded || this.section !== "lab") return;
      this.lab ??= new Lab(this.loaded.families, (run) => this.#explore(run));
      this.lab.follow();
    } catch (error) {
      this.error = `the Lab could not be loaded: ${SatscopeError.from(error).message}`;
    }
  }

  async #openLearn(): Promise<void> {
    try {
      const [{ Learn }] = await Promise.all([import("../lessons/index.js"), this.#loading]);
      if (!this.loaded || this.section !== "learn") return;
      const { families } = this.loaded;
      this.learn ??= new Learn({ families, explore: (run) => this.#explore(run) });
      await this.updateComplete;
      await this.learn.follow();
    } catch (error) {
      this.error = `the lessons could not be loaded: ${SatscopeError.from(error).message}`;
    }
  }

  async #explore(run: Shared): Promise<void> {
    await this.#openShared(run);
    // A new entry in the history, so that the browser's Back returns to the experiment or lesson.
    location.hash = "explore";
    // Where Explore has this very run already, it would go on from where it stood.
    await this.updateComplete;
    await this.loaded?.explore.updateComplete;
    await this.querySelector("sat-scope")?.seek(Number(run.attributes.step ?? 0));
  }

  /** Nothing changes unless all of the link is sound. */
  async #openShared({ formula, name, attributes, section }: Shared): Promise<void> {
    await this.#loading;
    if (!this.loaded) return;
    const { families, library, explore } = this.loaded;
    const source = await readSource(name, formula);
    const settings = await settingsFrom(families, attributes, formula);
    const link = location.href;
    library.open(source, true);
    history.replaceState(null, "", link);
    this.error = undefined;
    this.section = section ?? "explore";
    if (section === "solve") this.#solve(settings);
    else
      Object.assign(explore, {
        settings,
        arrival: { step: attributes.step, tabs: attributes.tabs },
      });
  }

  /** What Share and Embed start from: the formula, the settings and the picture on screen. */
  #offer(): Offer | undefined {
    const source = this.loaded?.library.current;
    if (!this.loaded || !source) return undefined;
    if (this.section === "solve")
      return { source, attributes: attributesOf(this.settings), section: "solve" };
    const { explore } = this.loaded;
    return {
      source,
      attributes: attributesOf(explore.settings, explore.querySelector("sat-scope")?.state),
    };
  }

  async #openDialog(which: "openShare" | "openEmbed"): Promise<void> {
    const offer = this.#offer();
    void this.querySelector("sat-scope")?.pause();
    try {
      if (offer) await (await import("./share/index.js"))[which](offer);
    } catch (error) {
      this.error = SatscopeError.from(error).message;
    }
  }

  #go(section: Section): void {
    if (section === this.section) return;
    this.section = section;
    location.hash = section;
  }

  #formulaChanged(): void {
    this.solving?.close();
    this.solving = undefined;
    const source = this.loaded?.library.current;
    if (this.loaded && source) this.loaded.explore.source = source;
    // The address no longer says what is open.
    if (isShareFragment(location.hash)) history.replaceState(null, "", `#${this.section}`);
    this.requestUpdate();
  }

  #solve(wanted: Settings, opened?: Engine): void {
    const source = this.loaded?.library.current;
    if (!this.loaded || !source) return;
    const settings = fitting(this.loaded.families, wanted, source.info);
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
        this.#solve(this.#picked ?? this.settings, reading.engine);
      } else this.#go("explore");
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

  #renderSection({
    families,
    library,
    explore,
  }: Loaded): TemplateResult | HTMLElement | typeof nothing {
    const source = library.current;
    if (!source) return nothing;
    if (this.section === "explore") return explore;
    if (this.section === "lab") return this.lab ?? nothing;
    if (this.section === "learn") return this.learn ?? nothing;
    return renderSolve({
      families,
      source,
      settings: fitting(families, this.settings, source.info),
      solving: this.solving,
      change: (settings) => (this.settings = this.#picked = settings),
      start: (mustProve) => this.#solve({ ...this.settings, mustProve }),
      pickFile: () => this.querySelector<HTMLElement>("input[type=file]")?.click(),
    });
  }

  protected override render(): TemplateResult {
    const link = ([id, title]: [string, string]) =>
      html`<a href="#${id}" aria-current=${id === this.section ? "page" : nothing}>${title}</a>`;
    const hasFormula = this.section === "explore" || this.section === "solve";
    return html`
      <header>
        <h1><img src=${logo} alt="" /><span>satscope</span></h1>
        <nav>${Object.entries(SECTIONS).map(link)}</nav>
        ${renderPreferences()}
        <label class="button">
          ${icon("upload")}<span>Open file</span
          ><input class="unseen" type="file" @change=${(event: Event) => this.#filePicked(event)} />
        </label>
        <button ?disabled=${!hasFormula} @click=${() => this.#openDialog("openShare")}>
          ${icon("link")}<span>Share</span>
        </button>
        <button ?disabled=${!hasFormula} @click=${() => this.#openDialog("openEmbed")}>
          ${icon("code")}<span>Embed</span>
        </button>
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
        ${this.loaded ? this.#renderSection(this.loaded) : nothing}
      </main>
      <div class="drop-here" ?hidden=${!this.hovering}>Drop the formula to open it</div>
    `;
  }
}

define("satscope-page", Page);
