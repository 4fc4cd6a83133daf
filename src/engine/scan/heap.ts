// The memory that a worker's kernels run on. Sources are read straight into it. It never grows, so views of
// it stay valid, and the system backs only the pages that get touched.

const PAGE = 65536;
/** Little more than is reserved: past 64 MB outside its own heap, V8 runs a full collection as a worker starts. */
const PAGES = 768;
/** Kernels load whole vectors, and so read a little past the end of what they were given. */
const SLACK = 128;

// Node's types leave WebAssembly to the DOM library, which the engine does not have.
interface WasmApi {
  Memory: new (limits: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: unknown };
  CompileError: new () => Error;
}
export const wasm = (globalThis as unknown as { WebAssembly: WasmApi }).WebAssembly;

export const memory = new wasm.Memory({ initial: PAGES, maximum: PAGES });
export const heap: Buffer = Buffer.from(memory.buffer);
export const heapWords = new Int32Array(memory.buffer);

/** The first page is left to the kernels' own constants. */
let top = PAGE;

/** Sets aside bytes for the life of the worker and returns their address. Call it when a module loads. */
export function reserve(bytes: number): number {
  const address = top;
  top += Math.ceil((bytes + SLACK) / 64) * 64;
  if (top > heap.length) throw new Error('The kernel heap is too small for what is reserved in it.');
  return address;
}
