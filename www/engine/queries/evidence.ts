// Any solver's proof or model, checked against the open formula.

import { checkModel, ProofSteps, sniffEvidence } from "../../generated/satscope.js";
import { SatscopeError } from "../error.js";
import { byteSource, pieces } from "../input.js";
import type { LemmaPicture, ProofSummary } from "../types.js";
import { type Context, Stopwatch } from "./context.js";

const LEMMAS_A_SLICE = 16;

/** With `error`, the file could not be read past its last lemma. */
export type ProofFinding = ProofSummary & { error?: string };

/** Gives a way to tell of the share that has been checked, as often as is useful. */
export function reporter({ onProgress }: Context): (share: () => number) => void {
  const clock = new Stopwatch();
  return (share) => {
    if (clock.progressIsDue())
      onProgress({ seconds: clock.seconds, stats: { steps: 0 }, checked: share() });
  };
}

/** It frees `steps`, and gives `null` where it was interrupted. */
export async function checkEachLemma(
  steps: ProofSteps,
  share: () => number,
  context: Context,
): Promise<ProofFinding | null> {
  const report = reporter(context);
  try {
    const finished = await context.slicer.run(() => {
      report(share);
      return !steps.pass(LEMMAS_A_SLICE, true);
    });
    return finished ? steps.summary() : null;
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return { ...steps.summary(), error: SatscopeError.from(error).message };
  } finally {
    steps.free();
  }
}

export function evidenceQueries(context: Context) {
  const { input, slicer } = context;
  const sourceOf = async (file: Blob) => byteSource(await pieces(file));
  /** The proof that is being looked at, and how far it has been followed. */
  let open: { file: Blob; steps?: ProofSteps } | undefined;
  return {
    sniffEvidence: async (file: Blob) => sniffEvidence(await sourceOf(file)),

    checkModelFile: async (file: Blob) => checkModel(input(), await sourceOf(file)),

    async checkProofFile(file: Blob): Promise<ProofFinding | null> {
      const source = await sourceOf(file);
      return checkEachLemma(
        new ProofSteps(input(), source),
        () => source.taken / file.size,
        context,
      );
    },

    openProof(file: Blob): void {
      open?.steps?.free();
      open = { file };
    },

    /** Some lemmas of the open proof, from place `first`. Going back reads it again from its start. */
    async lemmas(first: number, count: number): Promise<LemmaPicture[]> {
      if (!open) throw new SatscopeError({ message: "no proof is open" });
      if (!open.steps || open.steps.lemmas() > first) {
        open.steps?.free();
        open.steps = undefined;
      }
      const steps = (open.steps ??= new ProofSteps(input(), await sourceOf(open.file)));
      const lemmas: LemmaPicture[] = [];
      await slicer.run(() => {
        const before = first - steps.lemmas();
        if (before > 0) return !steps.pass(Math.min(before, LEMMAS_A_SLICE), false);
        const lemma = steps.justify();
        return !lemma || lemmas.push(lemma) === count;
      });
      return lemmas;
    },
  };
}
