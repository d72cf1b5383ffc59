// The page: its sections, and the links and files that are brought to it.

import { html, nothing, type TemplateResult } from "lit";
import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { isShareFragment } from "../engine/link.js";
import { loadCatalogue } from "../engine/module.js";
import type { Learn } from "../lessons/index.js";
import type { RunSettings } from "../store/items.js";
import { exampleSource, readInfo, sourceFor } from "../store/source.js";
import { store } from "../store/store.js";
import { redrawOnChange } from "../store/updates.js";
import { busySolvings, workOn } from "../store/work.js";
import { Workspace } from "../store/workspace.js";
import { icon } from "../views/icons.js";
import { define, LightElement } from "../views/light-element.js";
import { without } from "../widget/scene.js";
import { watchDrops } from "./drop.js";
import { Explore } from "./explore.js";
import type { Lab } from "./lab/index.js";
import logo from "./logo.svg";
import { renderError, renderUnsaved } from "./notices.js";
import { renderPreferences } from "./preferences.js";
import { readLink, type SharePayload } from "./share/payload.js";
import { Solve } from "./solve/index.js";

const SECTIONS = { explore: "Explore", solve: "Solve", lab: "Lab", learn: "Learn" };

type Section = keyof typeof SECTIONS;

/** What exists once the solvers have loaded. A section is kept while another is shown. */
interface Loaded {
  workspace: Workspace;
  explore: Explore;
  solve: Solve;
  /** These two are loaded at the first visit. */
  lab?: Lab;
  learn?: Learn;
}

function isSection(name: string): name is Section {
  return Object.hasOwn(SECTIONS, name);
}

function runSettingsOf({ algorithm, options, seed }: RunSettings): RunSettings {
  return without({ algorithm, options, seed });
}

class Page extends LightElement {
  static override properties = Object.fromEntries(
    ["section", "loaded", "reading", "failure", "hovering"].map((name) => [name, { state: true }]),
  );

  declare private section: Section;
  declare private loaded?: Loaded;
  /** A file on its way in. What was open stays open until it has been read. */
  declare private reading?: { name: string; engine: Engine };
  /** Why the page could not start. */
  declare private failure?: string;
  declare private hovering?: boolean;

  readonly #loading = this.#load();

  constructor() {
    super();
    this.section = "explore";
    redrawOnChange(this);
    void this.#followAddress();
    addEventListener("hashchange", () => void this.#followAddress());
    addEventListener("keydown", (event) => {
      // In a lesson, these keys scroll the text.
      if (this.section !== "learn" && !document.querySelector("dialog[open]"))
        this.querySelector("sat-scope")?.handleKey(event);
    });
    watchDrops({
      hovering: (over) => (this.hovering = over),
      dropped: (file) => void this.#openFile(file),
      refused: (message) => this.loaded?.workspace.setError(message),
    });
  }

  async #load(): Promise<void> {
    try {
      const workspace = await Workspace.restore(await loadCatalogue());
      // The address no longer says what is open.
      workspace.onDeparture = () => {
        if (isShareFragment(location.hash)) history.replaceState(null, "", `#${this.section}`);
      };
      const explore = new Explore(workspace, () => this.#solve(runSettingsOf(workspace.scene)));
      const pickFile = () => this.querySelector<HTMLElement>("input[type=file]")?.click();
      this.loaded = { workspace, explore, solve: new Solve(workspace, pickFile) };
    } catch (error) {
      this.failure = SatscopeError.from(error).message;
    }
  }

  /** Does `work` once the page has loaded. Its error is shown after `context`. */
  async #attempt(context: string, work: (loaded: Loaded) => Promise<void> | void): Promise<void> {
    await this.#loading;
    try {
      if (this.loaded) await work(this.loaded);
    } catch (error) {
      this.loaded?.workspace.setError(context + SatscopeError.from(error).message);
    }
  }

  #followAddress(): Promise<void> {
    const { hash, href } = location;
    if (isShareFragment(hash)) {
      return this.#attempt("the link could not be opened: ", async () => {
        await this.#open(await readLink(hash));
        history.replaceState(null, "", href);
      });
    }
    const name = hash.slice(1).replace(/^(lab|learn)\/.*/, "$1") || "explore";
    if (isSection(name)) this.section = name;
    if (name === "lab")
      return this.#attempt("the Lab could not be loaded: ", (loaded) => this.#openLab(loaded));
    if (name === "learn")
      return this.#attempt("the lessons could not be loaded: ", (loaded) =>
        this.#openLearn(loaded),
      );
    return this.#attempt("", () => {
      if (!isSection(name))
        throw new Error(
          `this link leads to "${name.slice(0, 40)}", which is no section of the page`,
        );
    });
  }

  async #openLab(loaded: Loaded): Promise<void> {
    const { Lab } = await import("./lab/index.js");
    loaded.lab ??= new Lab(loaded.workspace.families, (run) => this.#explore(run));
    this.requestUpdate();
    await this.updateComplete;
    if (this.section === "lab") loaded.lab.follow();
  }

  async #openLearn(loaded: Loaded): Promise<void> {
    const { Learn } = await import("../lessons/index.js");
    const { families } = loaded.workspace;
    loaded.learn ??= new Learn({ families, explore: (run) => this.#explore(run) });
    this.requestUpdate();
    await this.updateComplete;
    if (this.section === "learn") await loaded.learn.follow();
  }

  async #explore(run: SharePayload): Promise<void> {
    await this.#open(run);
    // A new entry in the history, so that the browser's Back returns to the experiment or lesson.
    location.hash = "explore";
  }

  /** Opens the scene of a link, a lesson or the Lab. Nothing changes unless its formula reads. */
  async #open({ name, scene, section }: SharePayload): Promise<void> {
    const { formula } = scene;
    if (!this.loaded || typeof formula !== "string") return;
    const { workspace } = this.loaded;
    const examples = workspace.families.flatMap((family) => family.examples);
    const example = examples.find(({ text }) => text === formula);
    const source = example
      ? await exampleSource(example)
      : await sourceFor({ name, origin: "link" }, formula, await readInfo(formula));
    this.section = section ?? "explore";
    workspace.setError(undefined);
    workspace.open(source, section ? undefined : scene);
    if (section) this.#solve(runSettingsOf(scene));
  }

  /** Share and Embed start from the formula, the settings and the picture on screen. */
  #openSharing(which: "openShare" | "openEmbed"): Promise<void> {
    return this.#attempt("", async ({ workspace }) => {
      const [dialogs] = await Promise.all([
        import("./share/index.js"),
        this.querySelector("sat-scope")?.pause(),
      ]);
      const {
        source: { name, input, info },
        scene,
        solveSettings,
      } = workspace;
      const payload: SharePayload =
        this.section === "solve"
          ? { name, scene: { ...solveSettings, formula: input }, section: "solve" }
          : { name, scene };
      await dialogs[which](payload, info);
    });
  }

  #openWorkList(): Promise<void> {
    return this.#attempt("", async ({ workspace }) => {
      const { WorkList } = await import("./work-list.js");
      document.body.append(new WorkList(workspace, () => this.#showFormula(workspace)));
    });
  }

  /** Goes to the section that has the most to show of the open formula. */
  #showFormula({ source }: Workspace): void {
    const hasResults =
      !!workOn(source.id).solving?.busy || store.list("result", source.id).length > 0;
    this.#go(
      source.draft === undefined && (hasResults || !source.isDrawable) ? "solve" : "explore",
    );
  }

  #go(section: Section): void {
    if (section === this.section) return;
    this.section = section;
    location.hash = section;
  }

  /** Without `settings`, in those that the user has picked for files. */
  #solve(settings?: RunSettings, opened?: Engine): void {
    if (settings) this.loaded?.workspace.setSolveSettings(settings, false);
    this.loaded?.solve.start({ opened });
    this.#go("solve");
  }

  async #openFile(file: File): Promise<void> {
    this.#stopReading();
    this.loaded?.workspace.setError(undefined);
    const reading = (this.reading = { name: file.name, engine: new Engine("worker") });
    const info = readInfo(file, reading.engine);
    // Its failure is reported below, once the page has loaded.
    info.catch(() => undefined);
    await this.#attempt(`${file.name}: `, async ({ workspace }) => {
      try {
        const source = await sourceFor({ name: file.name, origin: "file" }, file, await info);
        if (reading !== this.reading) return;
        workspace.open(source);
        if (this.section !== "solve" && source.isDrawable) {
          this.#go("explore");
          return;
        }
        this.reading = undefined;
        this.#solve(undefined, reading.engine);
      } catch (error) {
        if (reading === this.reading) throw error;
      }
    });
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

  #renderHeader(): TemplateResult {
    const link = ([id, title]: [string, string]) =>
      html`<a href="#${id}" aria-current=${id === this.section ? "page" : nothing}>${title}</a>`;
    const hasFormula = this.section === "explore" || this.section === "solve";
    const onShow = this.section === "solve" && this.loaded?.workspace.source.id;
    const unseen = busySolvings().filter(({ request }) => request.source.id !== onShow);
    const title = unseen
      .map(({ request }) => `A run on ${request.source.name} has not ended.`)
      .join(" ");
    return html`<header>
      <h1><img src=${logo} alt="" /><span>satscope</span></h1>
      <nav>${Object.entries(SECTIONS).map(link)}</nav>
      ${renderPreferences()}
      <label class="button">
        ${icon("upload")}<span>Open file</span
        ><input class="unseen" type="file" @change=${(event: Event) => this.#filePicked(event)} />
      </label>
      <button
        class=${title ? "busy" : ""}
        title=${title || nothing}
        @click=${() => this.#openWorkList()}
      >
        ${icon("folder")}<span>Your work</span>
      </button>
      <button ?disabled=${!hasFormula} @click=${() => this.#openSharing("openShare")}>
        ${icon("link")}<span>Share</span>
      </button>
      <button ?disabled=${!hasFormula} @click=${() => this.#openSharing("openEmbed")}>
        ${icon("code")}<span>Embed</span>
      </button>
    </header>`;
  }

  protected override render(): TemplateResult {
    const { loaded, reading } = this;
    const error = this.failure ?? loaded?.workspace.error;
    return html`
      ${this.#renderHeader()}
      <main>
        ${error === undefined ? nothing : renderError(error, () => loaded?.workspace.setError(undefined))}
        ${renderUnsaved()}
        ${
          reading
            ? html`<div class="banner reading">
                <p>Reading ${reading.name}…</p>
                <button @click=${() => this.#stopReading()}>Cancel</button>
              </div>`
            : nothing
        }
        ${loaded?.[this.section] ?? nothing}
      </main>
      <div class="drop-here" ?hidden=${!this.hovering}>Drop the formula to open it</div>
    `;
  }
}

define("satscope-page", Page);
