// What a lesson is made of. Its prose may hold no number, literal or clause: those are facts, which
// only an exhibit can make, and only together with the way to find them in its run.
// tests/api/lessons.spec.js refuses the former and checks the latter.

import type { AnalysisEvidence, ExperimentEvidence, RunEvidence } from "./evidence.js";

/** A fact may spell these out. */
export const NUMBER_WORDS = "zero one two three four five six seven eight nine ten".split(" ");

type AnyExhibit = Pick<Exhibit<unknown>, "kind" | "settings">;

export interface Fact {
  text: string;
  about: AnyExhibit;
  /** `text` is what `find` gives; or `find` gives true; or it is a step, and `find` gives true. */
  kind: "value" | "claim" | "step";
  find: (evidence: never) => unknown;
  step?: number;
}

/** In the strings, `*stars*` mark a term where it is defined. */
export type Paragraph = (string | Fact)[];

export function p(strings: TemplateStringsArray, ...facts: Fact[]): Paragraph {
  return strings.flatMap((text, i) => [text.replace(/\s+/g, " "), ...facts.slice(i, i + 1)]);
}

export interface Choice {
  text: string;
  right: boolean;
  why: Paragraph;
}

export const right = (text: string, why: Paragraph): Choice => ({ text, right: true, why });
export const wrong = (text: string, why: Paragraph): Choice => ({ text, right: false, why });

export interface Question {
  about: AnyExhibit;
  /** Finds the text of the right choice. */
  find: (evidence: never, choices: string[]) => unknown;
  choices: Choice[];
}

/** Something live beside the text, and the source of the text's facts. */
export abstract class Exhibit<Evidence> {
  abstract readonly kind: "run" | "analysis" | "experiment";
  readonly settings: Record<string, string>;
  /** The exhibit on the page, of which this may be a variant. */
  shown: AnyExhibit = this;

  constructor(settings: Record<string, string>) {
    this.settings = settings;
  }

  /** The same with other settings: a compared run, or what the reader is invited to try. */
  variant(changes: Record<string, string>): this {
    const Same = this.constructor as new (settings: Record<string, string>) => this;
    const variant = new Same({ ...this.settings, ...changes });
    variant.shown = this.shown;
    return variant;
  }

  /** A number, a name or a list, which has to be what `find` gives. */
  says(text: string | number, find: (evidence: Evidence) => unknown): Fact {
    const said = typeof text === "number" ? text.toLocaleString("en-US") : text;
    return { text: said, about: this, kind: "value", find };
  }

  /** A statement in words, for which `test` has to pass. */
  holds(text: string, test: (evidence: Evidence) => boolean): Fact {
    return { text, about: this, kind: "claim", find: test };
  }

  asks(find: (evidence: Evidence, choices: string[]) => unknown, ...choices: Choice[]): Question {
    return { about: this, find, choices };
  }
}

/** A `<sat-scope>`. The settings are its attributes, and `formula` is its text. The class `short` makes it lower. */
export class Run extends Exhibit<RunEvidence> {
  readonly kind = "run";

  /** A button that shows the step, whose event has to be of this kind and have these values. */
  step(step: number, kind: string, values: Record<string, unknown> = {}): Fact {
    const find = (run: RunEvidence) =>
      Object.entries({ kind, ...values }).every(([path, value]) => run.at(step, path) === value);
    return { text: `step ${step}`, about: this, kind: "step", find, step };
  }

  /** The literal that a step makes true. */
  literal(text: string, step: number): Fact {
    return this.says(text, (run) => run.spell(run.at(step, "literal")));
  }

  /** The clause that a step is about. */
  clause(text: string, step: number): Fact {
    return this.says(text, (run) => run.label(run.at(step, "clause")));
  }

  /** A clause with its literals, as in `c2 = (¬x1 ∨ x3)`. */
  written(text: string): Fact {
    const [clause = ""] = text.split(" ");
    return this.says(text, (run) => `${clause} = ${run.written(clause)}`);
  }

  /** A value of a step's event. */
  at(value: string | number, step: number, path: string): Fact {
    return this.says(value, (run) => run.at(step, path));
  }

  /** A counter at the end of the run. */
  total(value: string | number, counter: string): Fact {
    return this.says(value, (run) => run.end(`stats.${counter}`));
  }
}

/** A `<satscope-analysis>`. The settings are its attributes, or `example` for its formula. */
export class Analysis extends Exhibit<AnalysisEvidence> {
  readonly kind = "analysis";
}

/** Charts of the Lab. The settings are `experiment`, and those of `satscope experiment --set`. */
export class Experiment extends Exhibit<ExperimentEvidence> {
  readonly kind = "experiment";

  setting(value: string | number, key: string): Fact {
    return this.says(value, (lab) => Number(lab.setting(key)));
  }

  median(median: number, series: number, value?: number): Fact {
    return this.says(median, (lab) => lab.point(series, value).median);
  }

  /** A place on the axis. */
  place(value: number): Fact {
    return this.says(value, (lab) => lab.points(0).find((point) => point.value === value)?.value);
  }
}

export interface Part {
  heading: string;
  exhibit: Run | Analysis | Experiment;
  text: Paragraph[];
  question?: Question;
}

export interface Paper {
  authors: string;
  title: string;
  year?: number;
}

export interface Lesson {
  /** Its address is `#learn/ID`. */
  id: string;
  title: string;
  summary: string;
  /** For its card: a run with one view, at a step. */
  picture: Run;
  /** The last has the question. */
  parts: Part[];
  papers: Paper[];
}

/** The terms that these paragraphs define. */
export function termsOf(text: Paragraph[]): string[] {
  return text
    .flat()
    .flatMap((piece) =>
      (typeof piece === "string" ? piece.split("*") : []).filter((_, i) => i % 2),
    );
}
