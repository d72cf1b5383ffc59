// The Share and Embed dialogs, loaded when first opened.

import { EmbedDialog } from "./embed-dialog.js";
import { link, type Offer } from "./offer.js";
import { ShareDialog } from "./share-dialog.js";

export async function openShare(offer: Offer): Promise<void> {
  document.body.append(new ShareDialog(offer, await link(offer)));
}

export function openEmbed(offer: Offer): void {
  document.body.append(new EmbedDialog(offer));
}
