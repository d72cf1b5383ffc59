import { strToU8, zipSync } from "fflate";

/** `files` has each one's name and content. */
export async function zipFile(
  files: (readonly [name: string, content: Blob | string])[],
): Promise<Blob> {
  const entries: Record<string, Uint8Array> = {};
  for (const [name, content] of files)
    entries[name] =
      typeof content === "string" ? strToU8(content) : new Uint8Array(await content.arrayBuffer());
  return new Blob([zipSync(entries)], { type: "application/zip" });
}
