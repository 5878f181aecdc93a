import { figures } from './figures';
import { lattices } from './lattices';
import { solids } from './solids';
import type { Template } from './template';

export const templates: ReadonlyMap<string, Template> = new Map(Object.entries({ ...figures, ...lattices, ...solids }));

export const operandsOf = ({ counts, lengths }: Template): string[] => [
  ...counts.map(({ name }) => name),
  ...Object.keys(lengths),
];
