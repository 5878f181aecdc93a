// The build compiles kernels/ to this text, which is bundled: no file is read at run time.
import base64 from '../../out/kernels/module.base64?raw';
import { ComputationError } from '../errors';
import type { Kernels } from './kernel-calls';

export const PAGE_BYTES = 2 ** 16;
/** A page short of 4 GiB, so that the end of every array is an address too. */
export const MOST_PAGES = 2 ** 16 - 1;
const FIRST_PAGES = 16;

let memory: WebAssembly.Memory | undefined;
let loaded: Kernels | undefined;

/** Each thread has its own. It is declared shared only because growing then leaves existing views valid. */
export function kernelMemory(): WebAssembly.Memory {
  try {
    return (memory ??= new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES, shared: true }));
  } catch {
    throw new ComputationError(
      'No memory could be reserved for large matrices. Close other programs, or lift the limit on virtual memory (ulimit -v).',
    );
  }
}

/** The WebAssembly kernels, compiled at the first call. */
export function kernels(): Kernels {
  return (loaded ??= instantiate());
}

function instantiate(): Kernels {
  const module = new WebAssembly.Module(Buffer.from(base64, 'base64'));
  return new WebAssembly.Instance(module, { env: { memory: kernelMemory() } }).exports as unknown as Kernels;
}
