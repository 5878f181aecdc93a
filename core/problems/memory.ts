import { totalmem } from 'node:os';
import { InputError, type Place } from '../errors';

/** All that WebAssembly can address. */
const addressable = 4e9;

/** The most that a computation may take, in bytes: 4 GB, or three quarters of the machine's memory if that is less. */
export function memoryLimit(): number {
  // A container's limit is 0 or undefined where there is none.
  return Math.min(addressable, 0.75 * Math.min(totalmem(), process.constrainedMemory?.() || Infinity));
}

const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(3))} GB`;

/** Refuses a grid that would not fit in memory. `bytesAt` estimates the need, and grows with the resolution. */
export function requireMemory(resolution: number, bytesAt: (resolution: number) => number, place?: Place): void {
  const limit = memoryLimit();
  if (bytesAt(resolution) <= limit) return;
  let largest = 8;
  for (let step = 2 ** Math.floor(Math.log2(Math.min(resolution, 2 ** 40))); step >= 1; step /= 2)
    if (bytesAt(largest + step) <= limit) largest += step;
  throw new InputError(
    `Grid ${resolution} needs about ${gigabytes(bytesAt(resolution))} of memory, and the limit on this machine is ` +
      `${gigabytes(limit)}. Choose a grid of at most ${largest}.`,
    place,
  );
}
