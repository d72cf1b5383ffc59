import { encode, type EncodeReport } from "../../generated/satscope.js";
import type { Context } from "./context.js";

export const encodingQueries = ({ input }: Context) => ({
  encode: (name?: string, colours?: number): EncodeReport => encode(input(), name, colours),
});
