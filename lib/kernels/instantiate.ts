/** WebAssembly's memory comes in pages of this size. */
export const PAGE_BYTES = 65536;

const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

/** Undoes `asText` of `scripts/build-wasm.js`. */
function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let count = 0;
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    bytes[count++] = (code < 40 ? 86 * (code - 35) + text.charCodeAt(++k) : code) - 43;
  }
  return bytes.subarray(0, count);
}

/** A module that `scripts/build-wasm.js` embedded. Call it on first need, never on import. */
export function compile(text: string): WebAssembly.Module {
  if (!compiled.has(text)) compiled.set(text, new WebAssembly.Module(bytesOf(text)));
  return compiled.get(text)!;
}

/** The exports of an embedded module, working on `memory`. */
export function instantiate<Exports>(text: string, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(compile(text), { env: { memory } }).exports as Exports;
}
