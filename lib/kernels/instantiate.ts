/** WebAssembly's memory comes in pages of this size. */
export const PAGE_BYTES = 65536;

const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

/** A module that `scripts/build-wasm.js` embedded. Call it on first need, never on import. */
export function compile(base64: string): WebAssembly.Module {
  if (!compiled.has(base64)) {
    compiled.set(
      base64,
      new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))),
    );
  }
  return compiled.get(base64)!;
}

/** The exports of an embedded module, working on `memory`. */
export function instantiate<Exports>(base64: string, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(compile(base64), { env: { memory } }).exports as Exports;
}
