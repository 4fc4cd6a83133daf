import { TEXT_BYTES } from '../scan/buffers';
import { reserve } from '../scan/heap';

/** Where the kernels put what they make of `TEXT`. */
export const OUTPUT = reserve(TEXT_BYTES);

/** For a kernel's second result. */
export const RESULT = reserve(4);
