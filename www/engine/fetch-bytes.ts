function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Newer browsers do it many times faster.
  const maker: { name: string; fromBase64?: typeof fromBase64 } = Uint8Array;
  if (maker.fromBase64) return maker.fromBase64(base64);
  const text = atob(base64);
  const decoded = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) decoded[i] = text.charCodeAt(i);
  return decoded;
}

/** A file that the bundler has either inlined or put beside the script. */
export async function fetchBytes(address: string): Promise<Uint8Array<ArrayBuffer>> {
  // A strict policy may forbid fetching even an inlined file.
  if (address.startsWith("data:")) return fromBase64(address.slice(address.indexOf(",") + 1));
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}
