import type { Address } from '../kernel-calls';
import { allocateDoubles, free } from '../kernel-memory';

/** Chunks of one size fill each other's gaps. */
const LARGEST_CHUNK_BYTES = 2 ** 22;

const aligned = (bytes: number): number => Math.ceil(bytes / 16) * 16;

/** A stack of blocks in kernel memory, which grows by chunks. */
export class Arena {
  private readonly chunks: { readonly memory: Float64Array; used: number }[] = [];
  private readonly chunkBytes: number;

  /** `downwards` puts each block below the one before it. */
  constructor(
    expectedBytes: number,
    private readonly downwards = false,
  ) {
    this.chunkBytes = Math.min(aligned(expectedBytes) + 4096, LARGEST_CHUNK_BYTES);
  }

  get bytes(): number {
    return this.chunks.reduce((sum, { memory }) => sum + memory.byteLength, 0);
  }

  take(bytes: number): Address {
    const rounded = aligned(bytes);
    let chunk = this.chunks.at(-1);
    if (!chunk || chunk.used + rounded > chunk.memory.byteLength) {
      chunk = { memory: allocateDoubles(Math.max(rounded, this.chunkBytes) / 8), used: 0 };
      this.chunks.push(chunk);
    }
    const { byteOffset, byteLength } = chunk.memory;
    chunk.used += rounded;
    return byteOffset + (this.downwards ? byteLength - chunk.used : chunk.used - rounded);
  }

  /** Gives back the latest block, which had so many bytes. */
  giveBack(bytes: number): void {
    const chunk = this.chunks[this.chunks.length - 1];
    chunk.used -= aligned(bytes);
    if (chunk.used > 0 || this.chunks.length === 1) return;
    free(chunk.memory);
    this.chunks.pop();
  }

  free(): void {
    for (const { memory } of this.chunks.splice(0)) free(memory);
  }
}
