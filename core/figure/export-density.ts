// A density as the contents of a file: its figure, its multipliers, or all of its numbers.
import type { DensityResult } from '../analyses/density-records';
import { encodeDrawing, type ExportFormat } from './export';

/** The answer of `ramify density --json`. */
export const reportDensity = (result: DensityResult): object => ({ ...result, marginals: undefined });

async function multipliersToCsv({ names, multipliers }: DensityResult): Promise<string> {
  const { freeHeading, toCsv } = await import('./tables');
  const headings = ['multiplier', 'kept', 'target', 'achieved', 'reason'].map((name) => freeHeading(name, names));
  const rows = multipliers.map(({ exponents, value, kept, target, achieved, reason }) => [
    ...exponents,
    value,
    Number(kept),
    target,
    achieved,
    reason,
  ]);
  return toCsv([[...names, ...headings], ...rows]);
}

export async function exportDensity(result: DensityResult, format: ExportFormat): Promise<Uint8Array> {
  const encoder = new TextEncoder();
  if (format === 'csv') return encoder.encode(await multipliersToCsv(result));
  if (format === 'json') {
    const text = JSON.stringify(result, (_, value: unknown) =>
      value instanceof Float64Array ? Array.from(value) : value,
    );
    return encoder.encode(`${text}\n`);
  }
  return encodeDrawing((await import('./density-svg')).drawDensity(result), format);
}
