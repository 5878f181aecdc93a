// Nobody frees a Factorisation, and the collector does not see kernel memory. So only the factors in recent use stay
// there, and others are computed again if they are asked for.
import { ComputationError } from '../../errors';

/** The factors of a Jacobian are lasting; those of a shifted one are passing, and give way first. */
export type Lifetime = 'lasting' | 'passing';

export interface Factors {
  readonly bytes: number;
  free(): void;
}

const MEGABYTE = 2 ** 20;
const MOST_BYTES = 1536 * MEGABYTE;

/** For each lifetime. Fresh memory is slow to touch, so large factors take the place of old ones early. */
const mostKept = (bytes: number): number => (bytes < 2 * MEGABYTE ? 16 : 2);

/** Least recently used first. */
const held: Record<Lifetime, Set<CachedFactors<Factors>>> = { lasting: new Set(), passing: new Set() };

export class CachedFactors<Kind extends Factors> {
  private factors?: Kind;

  constructor(
    private readonly compute: () => Kind,
    private bytes: number,
    private readonly lifetime: Lifetime,
    /** How many of this lifetime may stay, these included, if more than usual. */
    private readonly company = 0,
  ) {}

  /** Valid until other factors are asked for. */
  get(): Kind {
    if (!this.factors) {
      this.factors = this.computeInFreeMemory();
      this.bytes = this.factors.bytes;
    }
    held[this.lifetime].delete(this);
    held[this.lifetime].add(this);
    return this.factors;
  }

  private computeInFreeMemory(): Kind {
    const peers = held[this.lifetime];
    for (const peer of peers) if (peers.size >= Math.max(this.company, mostKept(this.bytes))) peer.evict();
    const others = [...held.passing, ...held.lasting];
    let total = others.reduce((sum, { bytes }) => sum + bytes, this.bytes);
    for (const other of others) if (total > MOST_BYTES) total -= other.evict();
    try {
      return this.compute();
    } catch (error) {
      if (!(error instanceof ComputationError) || !others.some(({ factors }) => factors)) throw error;
      for (const other of others) other.evict();
      return this.compute();
    }
  }

  private evict(): number {
    held[this.lifetime].delete(this);
    this.factors?.free();
    this.factors = undefined;
    return this.bytes;
  }
}
