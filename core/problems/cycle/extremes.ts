// The least and greatest of each unknown and measure along an orbit, and its pictures.
import type { Model } from '../../language/model';
import type { Picture } from '../../solve/view';
import type { Mesh } from './mesh';

/** The unknowns and measures at a time, in an array that the next call overwrites. */
export type Sampler = (time: number) => Float64Array;

export function samplerOf(model: Model, mesh: Mesh, u: Float64Array, p: Float64Array): Sampler {
  const values = new Float64Array(mesh.unknowns + model.measures.length);
  const measures = values.subarray(mesh.unknowns);
  return (time) => {
    mesh.evaluate(u, time, values);
    model.setTime?.(time - Math.floor(time));
    if (measures.length > 0) model.measure(values, p, measures);
    return values;
  };
}

export interface Extremes {
  readonly least: Float64Array;
  readonly greatest: Float64Array;
  /** When the first unknown is greatest. */
  readonly peak: number;
}

export function extremes({ times }: Mesh, sample: Sampler): Extremes {
  const table = Array.from(times, (time) => sample(time).slice());
  const timeOf = (k: number): number => times[(k + times.length) % times.length] + Math.floor(k / times.length);
  const search = (j: number, sign: number): { time: number; value: number } => {
    let best = 0;
    for (let k = 1; k < table.length; k++) if (sign * table[k][j] > sign * table[best][j]) best = k;
    const { time, value } = summit((at) => sign * sample(at)[j], timeOf(best - 1), timeOf(best), timeOf(best + 1));
    return { time, value: sign * value };
  };
  const tops = Array.from(table[0], (_, j) => search(j, 1));
  return {
    least: table[0].map((_, j) => search(j, -1).value),
    greatest: Float64Array.from(tops, ({ value }) => value),
    peak: tops[0].time,
  };
}

/** In periods. */
const PEAK_PROBE = 1e-8;
/** As a share of the swing: how far below the polynomial's top the true peak may seem to lie. */
const PEAK_SLACK = 1e-9;

/** A polynomial's slope is less accurate than its height, so the peak is moved to where the model's own rate vanishes. */
export function exactPeak(model: Model, sample: Sampler, p: Float64Array, { peak, least, greatest }: Extremes): number {
  if (!model.equations[0].evolves) return peak;
  const rates = new Float64Array(model.equations.length);
  const rateAt = (time: number): number => {
    model.residual(sample(time), p, rates);
    return rates[0];
  };
  const rate = rateAt(peak);
  const moved = peak + (PEAK_PROBE * rate) / (rate - rateAt(peak + PEAK_PROBE));
  const isAsHigh = sample(moved)[0] >= greatest[0] - PEAK_SLACK * (greatest[0] - least[0]);
  return isAsHigh && Math.abs(rateAt(moved)) < Math.abs(rate) ? moved : peak;
}

/** The top between two times, by parabolas through ever closer points. */
function summit(
  height: (time: number) => number,
  low: number,
  middle: number,
  high: number,
): { time: number; value: number } {
  let [time, value] = [middle, height(middle)];
  for (let round = 0, reach = Math.min(middle - low, high - middle); round < 4; round++, reach /= 10) {
    const [before, after] = [height(time - reach), height(time + reach)];
    const vertex = time + (reach * (after - before)) / (2 * (2 * value - before - after));
    const top = vertex > low && vertex < high ? height(vertex) : NaN;
    if (top >= value) [time, value] = [vertex, top];
  }
  return { time, value };
}

/** Each value over one period, from where the first unknown is least, so that its peak is seen whole. */
export function orbitPictures(
  mesh: Mesh,
  sample: Sampler,
  names: readonly string[],
  period: number,
  start: number,
): Picture[] {
  const parts = Math.max(12, Math.ceil(400 / mesh.intervals));
  const inner = [...mesh.starts].flatMap((first, i) =>
    Array.from({ length: parts }, (_, k) => first + (k * mesh.widths[i]) / parts - start),
  );
  const times = [0, ...inner.map((time) => time - Math.floor(time)).filter((time) => time > 1e-14 && time < 1), 1].sort(
    (a, b) => a - b,
  );
  const table = times.map((time) => sample(start + time).slice());
  const coordinates = [{ name: 't', nodes: Float64Array.from(times, (time) => time * period) }];
  return names.map((name, j) => ({
    title: name,
    name,
    coordinates,
    values: Float64Array.from(table, (row) => row[j]),
  }));
}
