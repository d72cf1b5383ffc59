import type { Input, Task } from "../generated/satscope.js";
import { SatscopeError } from "./error.js";
import { sampleHeat } from "./heat.js";
import { checkStep, readFormula, type StartSettings, startTask, watch } from "./input.js";
import { type AnyProgress, type Context, Stopwatch } from "./queries/context.js";
import { Proof, type ProofVerdict } from "./proof.js";
import { RuleFollower } from "./rule.js";
import { Slicer } from "./slices.js";
import type { AnySnapshot, Focus, FormulaInfo, FormulaInput, Frame } from "./types.js";
import type { BranchingRule, Halt, Judgement, Stops, Topic } from "./types.js";
import type { OptionValues, ProfileUpdate, Progress, Report } from "./types.js";

/** The effort between two looks at the clock: well under a millisecond for most solvers. */
const EFFORT = 4000;
/** How far the timeline is extended past the present step. */
const TIMELINE_EFFORT = 8000;
/** A widget asks a branching rule about its whole run at once, which has to end within so many steps. */
const MAX_RULE_STEPS = 20_000;
/** The seconds of solving between two updates of a profile. */
const UPDATE_SECONDS = 0.2;
/** An update has a sample of the heat where more variables have any, or the page would stall. */
const MAX_HEAT_ENTRIES = 2000;
/** Going through all the variables takes a while, so it gets no more than this share of the time. */
const STATES_SHARE = 0.01;

/** What one lane of a race tells the others: clauses that each end with 0, and its proof of them. */
export interface LaneNews {
  clauses: Int32Array<ArrayBuffer>;
  proof: Blob | undefined;
}

/** One formula and one run on it, in a worker or on the main thread. An `Engine` calls these. */
export class Host {
  readonly #onProgress: (progress: AnyProgress) => void;
  readonly #slicer = new Slicer();
  #formula: Input | undefined;
  #current: Task | undefined;
  #proof: Proof | undefined;
  #rule: RuleFollower | undefined;
  #race: number | undefined;
  #seconds = 0;
  /** With a profile: when its next update is due, and the next that has the variables' states. */
  #due: { update: number; states: number } | undefined;
  /** Whether this is the first lane, whose variables are the ones that a map shows going out. */
  #isFirstLane = true;

  constructor(onProgress: (progress: AnyProgress) => void) {
    this.#onProgress = onProgress;
  }

  get context(): Context {
    return { input: () => this.#input, slicer: this.#slicer, onProgress: this.#onProgress };
  }

  get #input(): Input {
    if (!this.#formula) throw new SatscopeError({ message: "no formula is open" });
    return this.#formula;
  }

  get #task(): Task {
    if (!this.#current) throw new SatscopeError({ message: "no run has been started" });
    return this.#current;
  }

  /** `assume` follows the formula as unit clauses. */
  async open(input: FormulaInput, format?: string, assume: string[] = []): Promise<FormulaInfo> {
    const formula = await readFormula(input, format);
    this.free();
    this.#formula = formula;
    if (assume.length > 0) formula.assume(assume);
    return formula.info();
  }

  /** Reads the list of `decide`, which may add variables to the formula. */
  readDecisions(text: string): { literals: number[]; formula: FormulaInfo } {
    return { literals: [...this.#input.readDecisions(text)], formula: this.#input.info() };
  }

  /** Gives every option of the run, defaults included. `race` names the race that it is in. */
  start(settings: StartSettings, race?: number): OptionValues {
    const start = performance.now();
    const task = startTask(this.#input, settings);
    this.interrupt();
    this.#current?.free();
    [this.#current, this.#race, this.#rule] = [task, race, undefined];
    const options = task.options();
    this.#proof = settings.proof ? new Proof(settings, options.exchange !== false) : undefined;
    this.#seconds = (performance.now() - start) / 1000;
    this.#due = settings.profile ? { update: 0, states: 0 } : undefined;
    this.#isFirstLane = !settings.lane?.[0];
    if (settings.profile) task.startProfile(this.#seconds);
    return options;
  }

  /** Gives a new run the list that `readDecisions` has read. */
  decideFirst(): void {
    this.#task.decideFirst(this.#input);
  }

  /** Lets `rule` make all decisions after the last choice. A function cannot go to a worker. */
  async followRule(rule: BranchingRule): Promise<void> {
    this.#rule = new RuleFollower(rule, this.#task, this.#input);
    await this.#askRule();
  }

  /** The literals that are decided up to step `last`, by the user or the algorithm. */
  async decisions(last: number): Promise<number[]> {
    const [here, literals] = [this.#task.step(), [] as number[]];
    await this.seek(0);
    await this.#advance((task) => {
      if (task.step() >= last || task.done()) return true;
      const event = task.seek(task.step() + 1, EFFORT) ? task.event() : undefined;
      if (event?.kind === "decide" && "literal" in event) literals.push(Number(event.literal));
      return false;
    });
    await this.seek(here);
    return literals;
  }

  /** Gives a new run its choices. */
  follow(choices: string): Promise<boolean> {
    this.#task.plan(choices);
    return this.#advance((task) => task.follow(EFFORT));
  }

  /** With `topics`, it also says what the user can do at this step. */
  frame(focus: Partial<Focus>, topics?: readonly Topic[], withEffort = false): Frame {
    const task = this.#task;
    let timeline = task.timeline();
    if (task.step() === timeline.last && !timeline.ended) {
      task.extendTimeline(TIMELINE_EFFORT);
      timeline = task.timeline();
    }
    return {
      snapshot: this.snapshot(focus),
      timeline,
      result: task.done() ? this.report() : null,
      choices: task.choices(),
      effort: withEffort
        ? {
            heat: task.recentHeat(),
            states: task.variableStates(),
            falsified: task.falsifiedVariables(),
          }
        : undefined,
      turn: topics && task.turn(topics.join(" ")),
    };
  }

  /** It can be asked for between two slices of a long operation. */
  snapshot(focus: Partial<Focus>): AnySnapshot {
    return this.#task.snapshot(focus);
  }

  /** Like all that take slices, this gives `false` where it was interrupted. */
  seek(step: number): Promise<boolean> {
    checkStep(step);
    return this.#advance((task) => task.seek(step, EFFORT));
  }

  /** Goes on to the next milestone, such as a conflict, or to the end. Gives the step reached. */
  async milestone(): Promise<number> {
    const after = this.#task.step();
    await this.#advance((task) => task.milestone(after, EFFORT));
    return this.#task.step();
  }

  /** Steps on to the first of `stops`, or else to step `last`. */
  async until(last: number, stops: Stops): Promise<{ step: number; halt: Halt | undefined }> {
    let halt: Halt | undefined;
    watch(this.#task, stops);
    await this.#advance(
      (task) => task.step() >= last || task.done() || !!(halt = task.advance(EFFORT)),
    );
    return { step: this.#task.step(), halt };
  }

  choose(pick: string): Promise<void> {
    this.#task.choose(pick);
    return this.#askRule();
  }

  dropChoices(): Promise<void> {
    this.#task.dropChoices();
    return this.#askRule();
  }

  judge(topics: readonly Topic[], answer: string): Judgement {
    return this.#task.judge(topics.join(" "), answer);
  }

  /**
   * Checks them, and gives each once and by number. With the algorithm's `kinds` of event, bare
   * words such as `x1, c1, conflict` are read too.
   */
  breakpoints(text: string, kinds?: string[]): string[] {
    return [...new Set(this.#task.breakpoints(text, kinds))];
  }

  /** The events from here up to step `last`, as JSON Lines, and whether the run ends there. */
  async trace(last: number): Promise<{ file: Blob; ended: boolean }> {
    const lines: string[] = [];
    await this.#advance((task) => {
      if (task.step() >= last || task.done()) return true;
      if (task.seek(task.step() + 1, EFFORT)) lines.push(task.eventText() ?? "", "\n");
      return false;
    });
    return {
      file: new Blob([lines.join("")], { type: "application/jsonl" }),
      ended: this.#task.done(),
    };
  }

  /** Runs flat out from the present step. `null` where it was interrupted, and can go on later. */
  async solve(timeout = Infinity): Promise<Report | null> {
    const clock = new Stopwatch();
    const finished = await this.#advance((task) => {
      if (clock.progressIsDue()) this.#onProgress({ ...this.progress(), update: this.#update() });
      return task.work(EFFORT) || this.#seconds >= timeout;
    });
    const update = this.#current && this.#update(true);
    if (update) this.#onProgress({ ...this.progress(), update });
    return finished ? this.report() : null;
  }

  /** In a race, takes what the other lanes have found since the last call, and gives its own. */
  exchange(race: number, others: LaneNews[]): LaneNews {
    // Clauses of another formula would make the answer wrong.
    if (race !== this.#race) throw new SatscopeError({ message: "that race is over" });
    const task = this.#task;
    const lines = others.map(({ proof }) => proof);
    const proof = this.#proof?.exchange(task, lines);
    const received = new Int32Array(others.reduce((sum, { clauses }) => sum + clauses.length, 0));
    let end = 0;
    for (const { clauses } of others) {
      received.set(clauses, end);
      end += clauses.length;
    }
    return { clauses: task.exchange(received), proof };
  }

  /** Literals as a user types them, by number or name. Throws on one that the formula lacks. */
  literals(text: string): number[] {
    return [...this.#input.literals(text)];
  }

  /** The result so far. It can be asked for between two slices. */
  report(): Report {
    return this.#task.report(this.#seconds);
  }

  progress(): Progress {
    const [stats, race] = [this.#task.stats(), this.#task.race()];
    return { seconds: this.#seconds, stats, ...(race && { race }) };
  }

  /** Makes the next `solve` look for a different model. */
  nextModel(): boolean {
    this.#proof = this.#race = this.#due = undefined;
    return this.#task.nextModel();
  }

  async checkProof(): Promise<ProofVerdict> {
    return (await this.#proof?.check(this.#task, this.context)) ?? "absent";
  }

  async proofFile(): Promise<Blob | undefined> {
    return this.#proof?.file();
  }

  interrupt(): void {
    this.#slicer.interrupt();
  }

  free(): void {
    this.interrupt();
    this.#current?.free();
    this.#formula?.free();
    this.#current = this.#formula = this.#proof = this.#rule = undefined;
  }

  /** The timeline shows steps ahead, so they all have to be the rule's from the start. */
  async #askRule(): Promise<void> {
    const [rule, here] = [this.#rule, this.#task.step()];
    if (!rule) return;
    rule.restart();
    // An interruption is for the commands of the player, and must not leave the run half planned.
    while (!(await this.#advance(() => rule.settleNext(MAX_RULE_STEPS + 1))));
    if (!this.#task.done()) {
      const message = `with this branching rule the run is past the limit of ${MAX_RULE_STEPS.toLocaleString("en-US")} steps: take a smaller formula, or use createRun`;
      throw new SatscopeError({ message });
    }
    await this.seek(here);
  }

  /** Where the run has `stopped`, an update is always due, and is complete. */
  #update(stopped = false): ProfileUpdate | undefined {
    const [task, due, seconds] = [this.#task, this.#due, this.#seconds];
    const profile = due && (stopped || seconds >= due.update) && task.takeProfile(stopped);
    if (!profile) return undefined;
    due.update = seconds + UPDATE_SECONDS;
    const update = {
      seconds,
      profile,
      heat: sampleHeat(task.takeHeat(), MAX_HEAT_ENTRIES),
      falsified: task.falsifiedVariables(),
    };
    if (!this.#isFirstLane || !(stopped || seconds >= due.states)) return update;
    const clock = new Stopwatch();
    const states = task.variableStates();
    due.states = seconds + clock.seconds / STATES_SHARE;
    return { ...update, states };
  }

  #advance(work: (task: Task) => boolean): Promise<boolean> {
    const task = this.#task;
    return this.#slicer.run(() => {
      const start = performance.now();
      const done = work(task);
      this.#proof?.gather(task);
      this.#seconds += (performance.now() - start) / 1000;
      if (this.#due) task.record(this.#seconds);
      return done;
    });
  }
}
