// A typical size for every unknown, drawn from the equations themselves so that it follows any change of units.
import type { Model } from '../../language/model';
import type { Interval } from '../../solve/problem';
import { departures, logSpacing, logTiny, manyUnknowns, type Probe } from './departure';
import { type Incidence, linkedSets, separateGroups } from './structure';

/** A value below this fraction of what it is compared with says nothing about the size of its unknown. */
const negligible = 1e-3;
/** Sizes pass along this many links by search; along longer chains, in one linear sweep. */
const carefulRounds = 6;
const mostSeeds = 4;
/** Where more unknowns than this share an equation, probing each in turn costs too much. */
const mostGroups = 32;
/** Term sizes count a term once for each operation it passes through, so sizes drawn from them are cut by this. */
const overcount = 3;

export function naturalScales(
  model: Model,
  structure: Incidence,
  u: Float64Array,
  p: Float64Array,
  varied?: Interval,
): Float64Array {
  const parameterSets = [p];
  if (varied)
    for (const end of [varied.low, varied.high])
      parameterSets.push(p.map((value, k) => (k === varied.parameter ? end : value)));
  return new ScaleSearch(model, structure, parameterSets, u.slice(0, model.unknowns.length)).run();
}

/** A state holds the unknowns whose size is known at that size, and the others at 0. */
class ScaleSearch {
  private readonly sizes: Float64Array;
  private readonly slopes: Float64Array;
  private readonly scratch: Float64Array;
  private readonly u: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly structure: Incidence,
    private readonly parameterSets: readonly Float64Array[],
    u: Float64Array,
  ) {
    this.u = u.map((value) => (Number.isFinite(value) ? value : 0));
    this.sizes = new Float64Array(u.length);
    this.slopes = new Float64Array(model.jacobianPattern.columns.length);
    this.scratch = new Float64Array(Math.max(u.length, this.slopes.length));
  }

  run(): Float64Array {
    const state = this.significantValues();
    let seed = 0;
    for (let round = 0; state.includes(0); round++) {
      const isCrowded = this.structure.unknownsOf.some(
        (unknowns) => unknowns.filter((j) => state[j] === 0).length > mostGroups,
      );
      if (isCrowded || round >= (state.length > manyUnknowns ? 1 : carefulRounds)) {
        const balanced = state.slice();
        if (isCrowded) this.balance(balanced);
        else this.sweep(balanced);
        for (const j of unsized(state)) if (balanced[j] !== 0) this.settle(state, j, balanced[j]);
      }
      if (this.probeEach(state)) continue;
      while (seed < mostSeeds && !this.probeTogether(state, seed)) seed++;
      if (seed === mostSeeds) this.seedLinear(state, round > 3 * carefulRounds);
    }
    return state.map(Math.abs);
  }

  /** The largest finite term sizes over the parameter sets. The result is overwritten by the next call. */
  private readonly termSizes = (u: Float64Array): Float64Array =>
    this.largest(this.sizes, (p) => this.model.termSizes(u, p, this.scratch));

  private jacobian(u: Float64Array): Float64Array {
    return this.largest(this.slopes, (p) => this.model.jacobian(u, p, this.scratch));
  }

  private largest(out: Float64Array, evaluate: (p: Float64Array) => void): Float64Array {
    out.fill(NaN);
    for (const p of this.parameterSets) {
      evaluate(p);
      for (let i = 0; i < out.length; i++) {
        const size = Math.abs(this.scratch[i]);
        if (size < Infinity && !(size <= out[i])) out[i] = size;
      }
    }
    return out;
  }

  /**
   * The values that matter beside a constant term, or beside another value that does. The rest may be noise around 0,
   * even where they balance each other.
   */
  private significantValues(): Float64Array {
    const { u, structure, model } = this;
    const state = new Float64Array(u.length);
    const actual = this.termSizes(u).slice();
    const slopes = this.jacobian(u);
    const isAnchored = Array.from(this.termSizes(state), (size) => size !== 0);
    const queue = [...u.keys()].filter((i) => isAnchored[i]);
    for (let round = 0; queue.length > 0; round++) {
      const reached = new Set<number>();
      for (const i of queue.splice(0)) {
        structure.unknownsOf[i].forEach((j, k) => {
          const term = slopes[model.jacobianPattern.rowStart[i] + k] * Math.abs(u[j]);
          if (state[j] !== 0 || u[j] === 0 || term < negligible * actual[i]) return;
          state[j] = u[j];
          for (const other of structure.equationsOf[j]) if (!isAnchored[other]) reached.add(other);
        });
      }
      const sizes = round < carefulRounds ? this.termSizes(state) : actual;
      for (const i of reached) {
        isAnchored[i] = sizes[i] !== 0;
        if (isAnchored[i]) queue.push(i);
      }
    }
    return state;
  }

  private settle(state: Float64Array, j: number, size: number): void {
    state[j] = Math.abs(this.u[j]) >= negligible * size ? this.u[j] : size;
  }

  /** Grows each unknown alone until it matters. */
  private probeEach(state: Float64Array): boolean {
    const base = state.slice();
    let progress = false;
    for (const group of separateGroups(this.structure, unsized(base)).slice(0, mostGroups)) {
      const probes = group.map((index) => ({
        unknowns: [{ index, factor: 2 ** logTiny, power: 1 }],
        equations: this.structure.equationsOf[index],
      }));
      departures(this.termSizes, base, probes).forEach((size, k) => {
        if (size === undefined) return;
        this.settle(state, group[k], size / overcount);
        progress = true;
      });
    }
    return progress;
  }

  /** Grows one unknown of each linked set, and the others in balance with it, until nonlinear terms match linear ones. */
  private probeTogether(state: Float64Array, seed: number): boolean {
    const sets = linkedSets(this.structure, unsized(state)).filter((set) => set.length > Math.max(1, seed));
    if (sets.length === 0) return false;
    const [first, second] = [logTiny, logTiny + logSpacing].map((logSize) => {
      const trial = state.slice();
      for (const set of sets) trial[set[seed]] = 2 ** logSize;
      this.balance(trial);
      return trial;
    });
    const probes = sets.map((set): Probe => {
      const reached = set.filter((j) => first[j] > 0 && second[j] > 0);
      return {
        unknowns: reached.map((j) => ({
          index: j,
          factor: first[j],
          power: Math.log2(second[j] / first[j]) / logSpacing,
        })),
        equations: [...new Set(reached.flatMap((j) => this.structure.equationsOf[j]))],
      };
    });
    const found = departures(this.termSizes, state, probes);
    found.forEach((size, k) => {
      if (size === undefined) return;
      for (const { index, factor, power } of probes[k].unknowns)
        this.settle(state, index, withinRange(factor * (size / overcount / 2 ** logTiny) ** power));
    });
    return found.some((size) => size !== undefined);
  }

  /** Linear equations have no size of their own: a value given is as good as any, and failing that 1. */
  private seedLinear(state: Float64Array, all: boolean): void {
    for (const set of linkedSets(this.structure, unsized(state))) {
      const given = set.filter((j) => this.u[j] !== 0);
      for (const j of all ? set : given.length > 0 ? given : [set[0]]) state[j] = this.u[j] || 1;
    }
  }

  /** Gives each unknown the least size at which its linear term matches the other terms of some equation. */
  private balance(state: Float64Array): void {
    for (let round = 0; round < carefulRounds && state.includes(0); round++) {
      const sizes = this.termSizes(state);
      const slopes = this.jacobian(state);
      const least = new Float64Array(state.length).fill(Infinity);
      this.structure.unknownsOf.forEach((unknowns, i) =>
        unknowns.forEach((j, k) => {
          const size = sizes[i] / overcount / slopes[this.model.jacobianPattern.rowStart[i] + k];
          if (size > 0 && size < least[j]) least[j] = size;
        }),
      );
      for (const j of unsized(state)) if (least[j] < Infinity) state[j] = least[j];
    }
    if (state.includes(0)) this.sweep(state);
  }

  /** Like `balance` in one pass, but with the geometric mean: the least size would halve at each link of a chain. */
  private sweep(state: Float64Array): void {
    const { unknownsOf } = this.structure;
    const slopes = this.jacobian(state);
    const entries = unknownsOf.map((): [equation: number, slope: number][] => []);
    unknownsOf.forEach((unknowns, i) =>
      unknowns.forEach((j, k) => entries[j].push([i, slopes[this.model.jacobianPattern.rowStart[i] + k]])),
    );
    const largestTerm = new Float64Array(state.length);
    const queue: number[] = [];
    const spread = (j: number): void => {
      for (const [i, slope] of entries[j]) {
        if (largestTerm[i] === 0 && slope > 0) for (const k of unknownsOf[i]) if (state[k] === 0) queue.push(k);
        if (slope > 0) largestTerm[i] = Math.max(largestTerm[i], slope * Math.abs(state[j]));
      }
    };
    for (const j of state.keys()) if (state[j] !== 0) spread(j);
    for (const j of queue) {
      if (state[j] !== 0) continue;
      const logs = entries[j].map(([i, slope]) => Math.log(largestTerm[i] / slope)).filter(Number.isFinite);
      if (logs.length === 0) continue;
      state[j] = withinRange(Math.exp(logs.reduce((sum, value) => sum + value) / logs.length));
      spread(j);
    }
  }
}

function unsized(state: Float64Array): number[] {
  return [...state.keys()].filter((j) => state[j] === 0);
}

function withinRange(size: number): number {
  return Math.min(1e150, Math.max(1e-150, size));
}
