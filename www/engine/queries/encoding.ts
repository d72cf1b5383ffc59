import { encode, type EncodeReport } from "../../generated/satscope.js";
import type { Context } from "./context.js";

export const encoding = {
  encode({ input }: Context, name?: string, colours?: number): EncodeReport {
    return JSON.parse(encode(input(), name, colours)) as EncodeReport;
  },
};
