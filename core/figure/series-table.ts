import type { Frame } from '../analyses/simulation-records';
import { freeHeading, toCsv } from './tables';

/** A row for each frame of a simulation: the time, then the values. */
export const seriesToCsv = (names: readonly string[], frames: readonly Omit<Frame, 'view'>[]): string =>
  toCsv([[freeHeading('t', names), ...names], ...frames.map(({ time, values }) => [time, ...values])]);
