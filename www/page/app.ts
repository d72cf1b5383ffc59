// The page: its sections, and the links and files that are brought to it.

import { html, nothing, type TemplateResult } from "lit";
import { Engine } from "../engine/engine.js";
import { SatscopeError } from "../engine/error.js";
import { isShareFragment } from "../engine/link.js";
import { loadCatalogue } from "../engine/module.js";
import type { Learn } from "../lessons/index.js";
import { checkEvidence, isNamedAsEvidence, showsEvidence } from "../store/evidence.js";
import type { RunSettings } from "../store/items.js";
import { exampleSource, readInfo, sourceFor } from "../store/source.js";
import { store } from "../store/store.js";
import { redrawOnChange } from "../store/updates.js";
import { workOn } from "../store/work.js";
import { Workspace } from "../store/workspace.js";
import { define, LightElement } from "../views/light-element.js";
import { readAhead } from "../views/map/formula-map.js";
import { without } from "../widget/scene.js";
import type { BatchPage } from "./batch/index.js";
import { type FileSet, fileSet, formulaWithEvidence, watchDrops } from "./drop.js";
import { Explore } from "./explore.js";
import type { Gallery } from "./gallery/index.js";
import { isSection, renderHeader, type Section, type Sharing } from "./header.js";
import { EXERCISE_ADDRESS, hasAnswerFile } from "./homework/address.js";
import type { Homework } from "./homework/index.js";
import type { Lab } from "./lab/index.js";
import { renderError, renderUnsaved } from "./notices.js";
import { readLink, type SharePayload } from "./share/payload.js";
import { Solve } from "./solve/index.js";

const BATCH_ADDRESS = "#solve/files/";
/** For each of several files, where the user has set no time limit. */
const BATCH_SECONDS = 10;

/** What exists once the solvers have loaded. A section is kept while another is shown. */
interface Loaded {
  workspace: Workspace;
  explore: Explore;
  solve: Solve;
  /** These are loaded at the first visit. */
  gallery?: Gallery;
  homework?: Homework;
  lab?: Lab;
  learn?: Learn;
}

function runSettingsOf({ algorithm, options, seed }: RunSettings): RunSettings {
  return without({ algorithm, options, seed });
}

class Page extends LightElement {
  static override properties = Object.fromEntries(
    ["section", "batch", "loaded", "reading", "failure", "hovering"].map((name) => [
      name,
      { state: true },
    ]),
  );

  declare private section: Section;
  /** Several files, which Solve shows in place of the open formula. */
  declare private batch?: BatchPage;
  declare private loaded?: Loaded;
  /** A file on its way in. What was open stays open until it has been read. */
  declare private reading?: { name: string; engine: Engine };
  /** Why the page could not start. */
  declare private failure?: string;
  declare private hovering?: boolean;

  readonly #loading = this.#load();
  #opening: Promise<void> | undefined;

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
      droppedSeveral: (listing) => void this.#openFiles(listing),
    });
  }

  async #load(): Promise<void> {
    const byLink = location.hash.length > 1;
    try {
      const workspace = await Workspace.restore(await loadCatalogue(), byLink);
      // The address no longer says what is open.
      workspace.onDeparture = () => {
        if (isShareFragment(location.hash)) history.replaceState(null, "", `#${this.section}`);
      };
      const pickFile = () => this.#pickFile();
      const solve = () => this.#solve(runSettingsOf(workspace.scene));
      const explore = new Explore(workspace, solve, pickFile);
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
    if (hash.startsWith(BATCH_ADDRESS)) {
      this.section = "solve";
      return this.#attempt("the table could not be opened: ", (loaded) =>
        this.#openBatch(loaded, hash),
      );
    }
    this.batch = undefined;
    const named = hash.slice(1).replace(/^(lab|learn)\/.*/, "$1") || "explore";
    const name = hash.startsWith(EXERCISE_ADDRESS) ? "homework" : named;
    if (isSection(name)) this.section = name;
    if (name === "gallery")
      return this.#attempt("the gallery could not be loaded: ", (loaded) =>
        this.#openGallery(loaded),
      );
    if (name === "homework")
      return this.#attempt("Homework could not be loaded: ", async (loaded) => {
        (await this.#homework(loaded)).follow();
      });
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

  async #openBatch({ workspace }: Loaded, address: string): Promise<void> {
    const { Batch, BatchPage } = await import("./batch/index.js");
    const batch = await Batch.restore(address.slice(BATCH_ADDRESS.length));
    if (location.hash !== address || batch === this.batch?.batch) return;
    const open = (file: File, algorithm: string) => void this.#openFile(file, { algorithm });
    this.batch = new BatchPage(batch, workspace.families, open);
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

  async #openGallery(loaded: Loaded): Promise<void> {
    const { Gallery } = await import("./gallery/index.js");
    loaded.gallery ??= new Gallery(loaded.workspace.families, (run) => this.#explore(run));
    this.requestUpdate();
  }

  async #homework(loaded: Loaded): Promise<Homework> {
    const { Homework } = await import("./homework/index.js");
    this.requestUpdate();
    return (loaded.homework ??= new Homework(() => this.#pickFile()));
  }

  #grade({ files }: Pick<FileSet, "files">): Promise<void> {
    return this.#attempt("the answers could not be marked: ", async (loaded) => {
      (await this.#homework(loaded)).grade(files);
      [this.section, this.batch, location.hash] = ["homework", undefined, "homework"];
    });
  }

  #pickFile(): void {
    this.querySelector<HTMLElement>("input[type=file]")?.click();
  }

  async #explore(run: SharePayload): Promise<void> {
    await this.#open(run);
    // A new entry in the history, so that the browser's Back returns to the experiment or lesson.
    location.hash = "explore";
  }

  /** Opens the scene of a link, a lesson or the Lab. Nothing changes unless its formula reads. */
  async #open({ name, scene, section, limits }: SharePayload): Promise<void> {
    const { formula } = scene;
    if (!this.loaded || typeof formula !== "string") return;
    const { workspace } = this.loaded;
    const examples = workspace.families.flatMap((family) => family.examples);
    const example = examples.find(({ text }) => text === formula);
    const source = example
      ? await exampleSource(example)
      : await sourceFor({ name, origin: "link" }, formula, await readInfo(formula));
    [this.section, this.batch] = [section ?? "explore", undefined];
    workspace.setError(undefined);
    workspace.open(source, section ? undefined : scene);
    if (section) this.#solve({ ...runSettingsOf(scene), ...limits });
  }

  /** Share, Embed and Export start from the formula, the settings and the picture on screen. */
  #openSharing(which: Sharing): Promise<void> {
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
      const { timeout, assume, ...settings } = solveSettings;
      const limits = (timeout ?? assume) ? without({ timeout, assume }) : undefined;
      const payload: SharePayload =
        this.section === "solve"
          ? { name, scene: { ...settings, formula: input }, section: "solve", limits }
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
      !!workOn(source.id).solving?.busy ||
      store.list("result", source.id).length > 0 ||
      showsEvidence(source);
    this.#go(
      source.draft === undefined && (hasResults || !source.isDrawable) ? "solve" : "explore",
    );
  }

  #go(section: Section): void {
    if (section === this.section && !this.batch) return;
    [this.section, this.batch] = [section, undefined];
    location.hash = section;
  }

  /** Without `settings`, in those that the user has picked for files. */
  #solve(settings?: RunSettings, opened?: Engine): void {
    if (settings) this.loaded?.workspace.setSolveSettings(settings, false);
    this.loaded?.solve.start(opened);
    this.#go("solve");
  }

  #check({ source }: Workspace, evidence: File): void {
    checkEvidence(source, evidence);
    this.#go("solve");
  }

  /**
   * `settings` replace those that the user has picked for files. With `evidence`, a proof or a
   * model, the formula is not solved but checked against that.
   */
  async #openFile(file: File, settings?: RunSettings, evidence?: File): Promise<void> {
    if (!settings && isNamedAsEvidence(file.name)) {
      // Its formula may have been dropped a moment ago.
      await this.#opening;
      return this.#attempt("", ({ workspace }) => {
        workspace.setError(undefined);
        this.#check(workspace, file);
      });
    }
    await (this.#opening = this.#openFormula(file, settings, evidence));
  }

  async #openFormula(file: File, settings?: RunSettings, evidence?: File): Promise<void> {
    this.#stopReading();
    this.loaded?.workspace.setError(undefined);
    const reading = (this.reading = { name: file.name, engine: new Engine("worker") });
    const info = readInfo(file, reading.engine);
    // Its failure is reported below, once the page has loaded.
    info.catch(() => undefined);
    readAhead(file);
    await this.#attempt(`${file.name}: `, async ({ workspace }) => {
      try {
        const source = await sourceFor({ name: file.name, origin: "file" }, file, await info);
        if (reading !== this.reading) return;
        workspace.open(source);
        if (evidence) {
          this.#check(workspace, evidence);
          return;
        }
        if (this.section !== "solve" && source.isDrawable) {
          this.#go("explore");
          return;
        }
        this.reading = undefined;
        this.#solve(settings, reading.engine);
      } catch (error) {
        // An archive of several files does not read as one formula.
        const inner = await reading.engine.call("unpack", file, 2).catch(() => undefined);
        const files = [{ name: file.name, file }];
        const areAnswers = inner?.length !== 2 && (await hasAnswerFile(inner ?? files));
        const kind = await reading.engine.call("sniffEvidence", file).catch(() => undefined);
        if (reading !== this.reading) return;
        if (areAnswers) await this.#grade({ files });
        else if (kind === "proof" || kind === "model") this.#check(workspace, file);
        else if (inner?.length !== 2) throw error;
        else await this.#openFiles({ name: file.name, files });
      }
    });
    if (reading === this.reading) this.#stopReading();
  }

  async #openFiles(listing: FileSet | Promise<FileSet>): Promise<void> {
    this.#stopReading();
    this.loaded?.workspace.setError(undefined);
    const reading = (this.reading = { name: "the files", engine: new Engine("worker") });
    // Its failure is reported below, once the page has loaded.
    Promise.resolve(listing).catch(() => undefined);
    await this.#attempt("the files could not be opened: ", async ({ workspace }) => {
      try {
        const pair = formulaWithEvidence(await listing);
        if (pair && reading === this.reading) {
          await this.#openFile(pair[0], undefined, pair[1]);
          return;
        }
        const { Batch, withArchivesUnpacked } = await import("./batch/index.js");
        const { name, files } = await withArchivesUnpacked(await listing, reading.engine);
        const areAnswers = await hasAnswerFile(files);
        if (reading !== this.reading) return;
        if (areAnswers) {
          await this.#grade({ files });
          return;
        }
        const { algorithm, timeout = BATCH_SECONDS } = workspace.fileSettings;
        const batch = await Batch.create(name, files, { algorithms: [algorithm], timeout });
        batch.go(workspace.families);
        location.hash = BATCH_ADDRESS + batch.id;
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

  #filesPicked(picked: File[]): void {
    const files = picked.map((file) => ({ name: file.name, file }));
    if (files.length > 1) void this.#openFiles(Promise.resolve(files).then(fileSet));
    else if (files[0]) void this.#openFile(files[0].file);
  }

  #renderHeader(): TemplateResult {
    const isSolve = this.section === "solve" && !this.batch;
    return renderHeader({
      section: this.section,
      hasFormula: this.section === "explore" || isSolve,
      solving: isSolve ? this.loaded?.workspace.source.id : undefined,
      filesPicked: (files) => this.#filesPicked(files),
      openWorkList: () => void this.#openWorkList(),
      openSharing: (which) => void this.#openSharing(which),
    });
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
        ${this.batch ?? loaded?.[this.section] ?? nothing}
      </main>
      <div class="drop-here" ?hidden=${!this.hovering}>
        Drop a formula to open it, several to solve them all, a proof to check it, or answers to
        mark them
      </div>
    `;
  }
}

define("satscope-page", Page);
