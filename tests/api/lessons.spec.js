// Holds the lessons' text to the runs beside it. See docs/learn.md.

import { expect, test } from "@playwright/test";
import { LESSONS } from "../../www/lessons/course/index.js";
import { NUMBER_WORDS, p, Run, termsOf } from "../../www/lessons/lesson.js";
import { evidenceFor } from "./evidence.js";

const OTHER_NUMBERS =
  "second third fourth fifth twice eleven twelve dozen \\w+teen twenty thirty hundred thousand million";
/** "One" is too much a part of ordinary sentences to be refused. */
const COUNTING = [...NUMBER_WORDS.filter((word) => word !== "one"), ...OTHER_NUMBERS.split(" ")];
const STATEMENT = new RegExp(`\\S*\\d\\S*|¬\\w+|\\b(${COUNTING.join("|")})\\b`, "gi");

/** A value as a lesson writes it. */
function spoken(value) {
  if (typeof value === "number") return value.toLocaleString("en-US").replace("-", "−");
  if (!Array.isArray(value)) return value;
  return value
    .map(spoken)
    .join(", ")
    .replace(/, (?!.*, )/, " and ");
}

function inDigits(text) {
  const number = NUMBER_WORDS.indexOf(text);
  return number < 0 ? text : String(number);
}

/** What is wrong with a paragraph beside an exhibit. */
async function faultsOf(paragraph, exhibit) {
  const { variables = [] } = await evidenceFor(exhibit);
  const faults = [];
  for (const piece of paragraph) {
    if (typeof piece === "string" || piece.kind === "claim") {
      const prose = (piece.text ?? piece).replace(/[23]-SAT/g, "");
      const names = prose
        .split(/\W+/)
        .filter((word) => word.length > 1 && variables.includes(word));
      for (const word of [...(prose.match(STATEMENT) ?? []), ...names])
        faults.push(`"${word}" is stated without a check`);
    }
    if (typeof piece === "string") continue;
    if (piece.about.shown !== exhibit) faults.push(`"${piece.text}" is about another exhibit`);
    const found = spoken(piece.find(await evidenceFor(piece.about)));
    if (found !== (piece.kind === "value" ? inDigits(piece.text) : true))
      faults.push(`"${piece.text}" is not so: found ${found}`);
  }
  return faults;
}

function paragraphsOf({ text, question }) {
  return [...text, ...(question?.choices.map(({ why }) => why) ?? [])];
}

for (const { id, title, summary, parts, papers } of LESSONS) {
  test(`the lesson ${id} states only what its runs show`, async () => {
    const faults = await faultsOf([title, summary], parts[0].exhibit);
    for (const part of parts) {
      for (const paragraph of [[part.heading], ...paragraphsOf(part)])
        faults.push(
          ...(await faultsOf(paragraph, part.exhibit)).map((fault) => `${part.heading}: ${fault}`),
        );
    }
    expect(faults).toEqual([]);
    expect(papers).not.toEqual([]);
  });

  test(`the lesson ${id} ends in a question with one right answer`, async () => {
    const { question, exhibit } = parts.at(-1);
    const texts = question.choices.map(({ text }) => text);
    const answer = spoken(question.find(await evidenceFor(question.about), texts));
    expect(question.about.shown).toBe(exhibit);
    expect(texts.filter((text) => text === answer)).toEqual([answer]);
    expect(question.choices.map(({ right }) => right)).toEqual(
      texts.map((text) => text === answer),
    );
  });
}

test("no lesson uses a term before it is defined", () => {
  const paragraphs = LESSONS.flatMap(({ parts }) => parts.flatMap(paragraphsOf));
  const prose = paragraphs.map((pieces) => pieces.map((piece) => piece.text ?? piece).join(""));
  const early = paragraphs.flatMap((paragraph, place) =>
    termsOf([paragraph]).flatMap((term) => {
      const first = prose.findIndex((text) => new RegExp(`\\b${term}(e?s)?\\b`, "i").test(text));
      return first < place ? [`${term}: ${prose[first]}`] : [];
    }),
  );
  expect(early).toEqual([]);
});

test("a false fact, and one that has no check, are both caught", async () => {
  const [run, other] = ["dpll", "cdcl"].map(
    (algorithm) => new Run({ algorithm, example: "party" }),
  );
  expect(await faultsOf(p`${run.step(5, "conflict")} has ${run.clause("c3", 5)}`, run)).toEqual([]);
  for (const paragraph of [
    p`at step 5`,
    p`after three decisions`,
    p`so bob comes`,
    p`${run.holds("c3 is false", () => true)}`,
    p`${run.holds("there is no model", (run) => run.models().length === 0)}`,
    p`${run.step(4, "conflict")}`,
    p`${run.step(5, "conflict", { clause: 4 })}`,
    p`${run.literal("¬cat", 2)}`,
    p`${run.total("two", "conflicts")}`,
    p`${other.says("four", (run) => run.variables.length)}`,
  ])
    expect(await faultsOf(paragraph, run)).toHaveLength(1);
});
