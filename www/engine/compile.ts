// Fetching, unpacking and compiling a wasm module.

import { SatscopeError } from "./error.js";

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
async function fetchBytes(address: string): Promise<Uint8Array<ArrayBuffer>> {
  // A strict policy may forbid fetching even an inlined file.
  if (address.startsWith("data:")) return fromBase64(address.slice(address.indexOf(",") + 1));
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * Gives a function that compiles the packed module at `address` on its first call, or again after
 * a failure. It compiles from bytes, so the type that a host gives the file does not matter.
 */
export function compileOnce(
  address: string,
  unpack: (packed: Uint8Array<ArrayBuffer>) => BufferSource | Promise<BufferSource>,
): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  const compile = async () => WebAssembly.compile(await unpack(await fetchBytes(address)));
  return () =>
    (compiled ??= compile().catch((cause: unknown) => {
      compiled = undefined;
      const { message } = SatscopeError.from(cause);
      throw new SatscopeError({
        message: `the solvers' WebAssembly could not be loaded: ${message}`,
      });
    }));
}
