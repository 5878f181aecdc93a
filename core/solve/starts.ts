// Where a search starts: around the guess and the known roots, in no symmetric way, at many amplitudes.
import { addScaled, difference, scale } from '../linear/vector';
import type { Catalogue } from './catalogue';
import type { Root } from './deflation';
import { innerProduct } from './distance';
import { factoriseAt } from './newton';
import { isPlanar } from './refine';
import { type Equations, scaledMaxNorm } from './rounding';
import { OrthogonalBasis } from './span';

type Random = () => number;

/** A random field that varies slowly, as large as `sizes`. */
export function smoothShape(equations: Equations, { u, sizes }: Root, random: Random, roughness = 3): Float64Array {
  const smooth = equations.problem.smoothState?.(random, roughness);
  if (smooth) return smooth.map((value, j) => value * sizes[j]);
  return softened(equations, { u, sizes }, sizes.map(random));
}

/** A step of inverse iteration, which leaves the modes that the equations resist least. */
function softened(equations: Equations, { u, sizes }: Root, shape: Float64Array): Float64Array {
  const soft = shape.slice();
  factoriseAt(equations, u, sizes).solve(soft);
  return scale(soft, 1 / scaledMaxNorm(soft, sizes));
}

export class Starts {
  private count = 0;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly random: Random,
  ) {}

  next(): Float64Array {
    const { equations, centre, originals } = this.catalogue;
    const base = this.pick([centre, ...originals]);
    this.count++;
    return equations.problem.grid ? this.field(base) : this.state(base);
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(((this.random() + 1) / 2) * items.length)];
  }

  private state({ u, sizes }: Root): Float64Array {
    const { random, count } = this;
    const { periods } = this.catalogue.equations.problem;
    const sign = (): number => (random() < 0 ? -1 : 1);
    const kinds: ((value: number, size: number) => number)[] = [
      (_, size) => size * 10 ** (1.5 * random() + 0.5),
      (value, size) => value + 3 * size * random(),
      // Invariant planes, such as those on which a species is absent.
      (_, size) => (random() < 0 ? 0 : size * 10 ** random()),
      (_, size) => sign() * size * 10 ** (4 * random()),
      (value, size) => value + 0.5 * size * random(),
      (value, size) => value + 15 * size * random(),
      (_, size) => size * 10 ** (5 * random() - 1),
    ];
    const kind = kinds[count % kinds.length];
    const start = u.map((value, j) => kind(value, sizes[j]));
    for (const [j, period] of periods ?? []) start[j] = (period * random()) / 2;
    if (count % 3 !== 0) return start;

    // Along a ray, one equation shows by its sign where it holds, however many decades away.
    const [equation, side] = [this.pick([...u.keys()]), count % 2 === 0 ? 1 : -1];
    const direction = start.map((value, j) => (periods?.has(j) ? 0 : side * Math.abs(value)));
    const origin = start.map((value, j) => (periods?.has(j) ? value : 0));
    const level = (residual: Float64Array): number => residual[equation];
    return this.crossing(origin, direction, { decades: 12, samples: 80 }, level) ?? start;
  }

  private field(base: Root): Float64Array {
    const { random, count } = this;
    const { equations, originals } = this.catalogue;
    const { u, sizes } = base;
    const shape = smoothShape(equations, base, random, this.pick([1, 2, 2, 3, 3, 5]));
    const other = originals.length > 0 ? this.pick(originals).u : u;
    const along = (origin: Float64Array, direction: Float64Array, otherwise: number): Float64Array => {
      const level = (residual: Float64Array): number => innerProduct(equations.problem, sizes, residual, direction);
      return (
        this.crossing(origin, direction, { decades: 2.5, samples: 20 }, level) ??
        addScaled(origin.slice(), otherwise, direction)
      );
    };
    const reach = Math.max(1, ...originals.map((root) => scaledMaxNorm(root.u, sizes)));
    const zero = new Float64Array(u.length);
    const kinds = [
      () => along(zero, isPlanar(equations.problem) ? this.unexplored(shape, sizes) : shape, 5 ** random()),
      // Across a fold, the next solution lies where the equations resist least.
      () => addScaled(u.slice(), 0.2 * 8 ** random(), softened(equations, base, softened(equations, base, shape))),
      () => addScaled(zero, reach * 1.6 ** random(), shape),
      () => along(u, shape, 2 * 5 ** random()),
      () => addScaled(addScaled(u.slice(), 1.5 * random(), difference(other, u)), 0.3 * 3 ** random(), shape),
      () => along(zero, this.unexplored(shape, sizes), reach),
      () => addScaled(u.slice(), 0.5 * reach * 3 ** random(), shape),
      () => addScaled(u.slice(), 2 * 5 ** random(), softened(equations, base, shape)),
    ];

    return kinds[count % kinds.length]();
  }

  /** The slowest part of a shape that the first few roots do not span: the next mode up. */
  private unexplored(shape: Float64Array, sizes: Float64Array): Float64Array {
    const { equations, centre, deflation } = this.catalogue;
    const span = new OrthogonalBasis(equations.problem, sizes, 0.3);
    for (const { u } of deflation.roots.slice(0, isPlanar(equations.problem) ? 40 : this.pick([2, 3, 4])))
      span.extend(u);
    const rest = span.remainder(softened(equations, centre, span.remainder(shape)));
    return scale(rest, 1 / scaledMaxNorm(rest, sizes));
  }

  /** A point origin + t·direction, t > 0, at which `level` of the residual changes sign; not at a known root. */
  private crossing(
    origin: Float64Array,
    direction: Float64Array,
    { decades, samples }: { decades: number; samples: number },
    level: (residual: Float64Array) => number,
  ): Float64Array | undefined {
    const { equations, deflation } = this.catalogue;
    const [point, residual] = [origin.slice(), origin.slice()];
    const moveTo = (exponent: number): Float64Array => {
      point.set(origin);
      return addScaled(point, 10 ** exponent, direction);
    };
    const signAt = (exponent: number): number => {
      equations.problem.residual(moveTo(exponent), equations.p, residual);
      return Math.sign(level(residual));
    };
    const crossings: Float64Array[] = [];
    const spacing = (2 * decades) / samples;
    for (let exponent = -decades, sign = signAt(exponent); exponent < decades; exponent += spacing) {
      const before = sign;
      sign = signAt(exponent + spacing);
      if (!(sign * before < 0)) continue;
      let middle = exponent + spacing / 2;
      for (let step = spacing / 4; step > 0.002; step /= 2) middle += signAt(middle) === before ? step : -step;
      if (!deflation.isBesideRoot(moveTo(middle))) crossings.push(point.slice());
    }
    return crossings.length > 0 ? this.pick(crossings) : undefined;
  }
}
