import type { Address } from '../kernel-calls';
import { Arena } from './arena';
import type { Fronts } from './fronts';

/** L and U lie apart, and U backwards, so that each half of a solve reads memory in order. */
export class PanelStore {
  first: Address = 0;
  last: Address = 0;
  readonly headers: Arena;
  readonly lower: Arena;
  readonly upper: Arena;
  readonly arenas: readonly Arena[];

  constructor({ factorEntries, columns, rowOfColumn }: Fronts) {
    this.headers = new Arena(16 * columns.length + 32 * rowOfColumn.length);
    this.lower = new Arena(8 * factorEntries);
    this.upper = new Arena(8 * factorEntries, true);
    this.arenas = [this.headers, this.lower, this.upper];
  }
}
