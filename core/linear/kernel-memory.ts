// Arrays that the kernels can reach: pass `array.byteOffset`. They stay valid until freed, also when the memory grows.
// Nothing collects them, and their contents start arbitrary. Copy with `slice` whatever leaves the thread.
import { ComputationError } from '../errors';
import type { Address } from './kernel-calls';
import { kernelMemory, kernels, MOST_PAGES, PAGE_BYTES } from './load-kernels';

/** A cache line. */
const ALIGNMENT = 64;
/** Growing is slow, and pages cost nothing until they are written. */
const SPARE_PAGES = 256;
export const KERNEL_MEMORY_LIMIT = MOST_PAGES * PAGE_BYTES;

interface Block {
  readonly start: number;
  readonly end: number;
}

/** Those in use, by address. */
const blocks: Block[] = [];

export function allocateDoubles(length: number): Float64Array {
  const start = reserve(length * Float64Array.BYTES_PER_ELEMENT);
  return new Float64Array(kernelMemory().buffer, start, length);
}

export function allocateIntegers(length: number): Int32Array {
  const start = reserve(length * Int32Array.BYTES_PER_ELEMENT);
  return new Int32Array(kernelMemory().buffer, start, length);
}

export function free(array: Float64Array | Int32Array): void {
  const index = blocks.findIndex(({ start }) => start === array.byteOffset);
  if (index < 0 || array.buffer instanceof ArrayBuffer)
    throw new Error('This array is not allocated in kernel memory.');
  blocks.splice(index, 1);
}

export function addressOf(array: Float64Array, index: number): Address {
  return array.byteOffset + index * Float64Array.BYTES_PER_ELEMENT;
}

export function allocatedBytes(): number {
  return blocks.reduce((sum, { start, end }) => sum + end - start, 0);
}

export interface Scratch {
  doubles(length: number): Float64Array;
  integers(length: number): Int32Array;
  copyOf(values: Float64Array): Float64Array;
}

/** Runs `work` with arrays that are freed when it returns or throws. */
export function withScratch<Result>(work: (scratch: Scratch) => Result): Result {
  const arrays: (Float64Array | Int32Array)[] = [];
  function kept<Values extends Float64Array | Int32Array>(array: Values): Values {
    arrays.push(array);
    return array;
  }
  try {
    return work({
      doubles: (length) => kept(allocateDoubles(length)),
      integers: (length) => kept(allocateIntegers(length)),
      copyOf(values) {
        const copy = kept(allocateDoubles(values.length));
        copy.set(values);
        return copy;
      },
    });
  } finally {
    arrays.forEach(free);
  }
}

/** First fit. */
function reserve(bytes: number): number {
  if (!(bytes >= 0)) throw new RangeError(`An array cannot have ${bytes} bytes.`);
  const size = Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;
  let start: number = kernels().RESERVED_BYTES.value;
  let index = 0;
  while (index < blocks.length && blocks[index].start - start < size) start = blocks[index++].end;
  growTo(start + size);
  blocks.splice(index, 0, { start, end: start + size });
  return start;
}

function growTo(bytes: number): void {
  const memory = kernelMemory();
  const present = memory.buffer.byteLength / PAGE_BYTES;
  const needed = Math.ceil(bytes / PAGE_BYTES);
  if (needed <= present) return;
  if (needed > MOST_PAGES) throw outOfMemory(bytes, 'the limit is 4 GiB');
  try {
    memory.grow(Math.min(needed + SPARE_PAGES, MOST_PAGES) - present);
  } catch {
    throw outOfMemory(bytes, 'the system has too little free');
  }
}

function outOfMemory(bytes: number, reason: string): ComputationError {
  const size = (bytes / 2 ** 30).toFixed(2);
  return new ComputationError(
    `The matrices need ${size} GiB of memory, and ${reason}. Use a coarser grid or fewer unknowns.`,
  );
}
