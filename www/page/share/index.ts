// The Share, Embed and Export dialogs, loaded when first opened.

import type { FormulaInfo } from "../../engine/types.js";
import { EmbedDialog } from "./embed-dialog.js";
import { ExportDialog } from "./export-dialog.js";
import { type SharePayload, writeLink } from "./payload.js";
import { ShareDialog } from "./share-dialog.js";

export async function openShare(payload: SharePayload): Promise<void> {
  document.body.append(new ShareDialog(payload, await writeLink(payload)));
}

export function openEmbed(payload: SharePayload, info: FormulaInfo): void {
  document.body.append(new EmbedDialog(payload, info));
}

export function openExport(payload: SharePayload, info: FormulaInfo): void {
  document.body.append(new ExportDialog(payload, info));
}
