import type { Address } from '../kernel-calls';
import { allocateDoubles, free } from '../kernel-memory';

/** Chunks of one size fill each other's gaps. */
const LARGEST_CHUNK_BYTES = 2 ** 22;

/** A stack of blocks in kernel memory, which grows by chunks. */
export class Arena {
  private readonly chunks: { readonly memory: Float64Array; used: number }[] = [];
  private readonly chunkBytes: number;

  constructor(expectedBytes: number) {
    this.chunkBytes = Math.min(Math.ceil(expectedBytes / 16) * 16 + 4096, LARGEST_CHUNK_BYTES);
  }

  get bytes(): number {
    return this.chunks.reduce((sum, { memory }) => sum + memory.byteLength, 0);
  }

  take(bytes: number): Address {
    const rounded = Math.ceil(bytes / 16) * 16;
    let chunk = this.chunks.at(-1);
    if (!chunk || chunk.used + rounded > chunk.memory.byteLength) {
      chunk = { memory: allocateDoubles(Math.max(rounded, this.chunkBytes) / 8), used: 0 };
      this.chunks.push(chunk);
    }
    chunk.used += rounded;
    return chunk.memory.byteOffset + chunk.used - rounded;
  }

  /** Gives back the block at `address` and all later ones. */
  release(address: Address): void {
    for (;;) {
      const chunk = this.chunks[this.chunks.length - 1];
      const offset = address - chunk.memory.byteOffset;
      if (offset < 0 || offset >= chunk.used || (offset === 0 && this.chunks.length > 1)) {
        free(chunk.memory);
        this.chunks.pop();
        if (offset === 0) return;
      } else {
        chunk.used = offset;
        return;
      }
    }
  }

  free(): void {
    for (const { memory } of this.chunks.splice(0)) free(memory);
  }
}
