// Making a set of exercises, and marking answer files.

import { ExerciseMaker, Marker } from "../../generated/satscope.js";
import { byteSource, pieces } from "../input.js";
import type { TextTable } from "../types.js";
import type { NamedFile } from "./archive.js";
import type { Context } from "./context.js";

export interface ExerciseSettings {
  kind: string;
  count: number;
  seed: number;
  conflicts?: number;
}

export interface MadeExercises {
  /** Each one's code, which its link carries. */
  codes: string[];
  /** The name and the text of each file. */
  files: TextTable;
}

export const exerciseQueries = ({ slicer }: Context) => ({
  /** `site` is the address that the links open. */
  async makeExercises(
    { kind, count, seed, conflicts }: ExerciseSettings,
    site: string,
  ): Promise<MadeExercises> {
    const [maker, codes] = [new ExerciseMaker(kind, count, seed, conflicts), [] as string[]];
    await slicer.run(() => {
      const code = maker.makeNext();
      if (code) codes.push(code);
      return !code;
    });
    const files = maker.files(site);
    maker.free();
    return { codes, files };
  },

  /** The table of `satscope grade --csv`. */
  async grade(files: NamedFile[]): Promise<TextTable> {
    const marker = new Marker();
    for (const { name, file } of files) marker.add(name, byteSource(await pieces(file)));
    const table = marker.table();
    marker.free();
    return table;
  },
});
