import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeBase64Groups, encodeBase64Rows } from '../../bytes/base64-scalar';
import { dumpHexRows } from '../../bytes/dump-scalar';
import { memory, wasm } from '../heap';
import { scalarKernels } from './scalar';

const twins = { ...scalarKernels, decodeBase64Groups, dumpHexRows, encodeBase64Rows };

export type Kernels = typeof twins;

/** The SIMD kernels, or their scalar twins where they are not wanted or the processor lacks SIMD. */
export function loadKernels(distDir: string, simd: boolean): Kernels {
  if (!simd) return twins;
  try {
    const module = new wasm.Module(readFileSync(join(distDir, 'kernels.wasm')));
    return new wasm.Instance(module, { env: { memory } }).exports as Kernels;
  } catch (error) {
    if (error instanceof wasm.CompileError) return twins;
    throw error;
  }
}
