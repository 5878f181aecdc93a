// Complex vectors, with the real and imaginary parts of each entry side by side.

/** |re| + |im|: within √2 of the modulus, and much cheaper. */
export const sizeAt = (z: Float64Array, j: number): number => Math.abs(z[2 * j]) + Math.abs(z[2 * j + 1]);

export const gapAt = (a: Float64Array, b: Float64Array, j: number): number =>
  Math.abs(a[2 * j] - b[2 * j]) + Math.abs(a[2 * j + 1] - b[2 * j + 1]);

export function sizesOf(z: Float64Array): Float64Array {
  const sizes = new Float64Array(z.length / 2);
  for (let j = 0; j < sizes.length; j++) sizes[j] = sizeAt(z, j);
  return sizes;
}

export function largestEntry(z: Float64Array): number {
  let [best, most] = [0, 0];
  for (let j = 0; 2 * j < z.length; j++) {
    const square = z[2 * j] * z[2 * j] + z[2 * j + 1] * z[2 * j + 1];
    if (square <= most) continue;
    best = j;
    most = square;
  }
  return best;
}

/** z ← z / (re + i·im). */
export function divideBy(z: Float64Array, re: number, im: number): void {
  const square = re * re + im * im;
  for (let k = 0; k < z.length; k += 2) {
    const real = z[k];
    z[k] = (real * re + z[k + 1] * im) / square;
    z[k + 1] = (z[k + 1] * re - real * im) / square;
  }
}

/** Makes entry `chart` of a projective point 1, and carries along the slope of a path through it. */
export function moveToChart(y: Float64Array, slope: Float64Array, chart: number): void {
  const [re, im] = [y[2 * chart], y[2 * chart + 1]];
  divideBy(y, re, im);
  divideBy(slope, re, im);
  [y[2 * chart], y[2 * chart + 1]] = [1, 0];
  const [rateRe, rateIm] = [slope[2 * chart], slope[2 * chart + 1]];
  for (let k = 0; k < y.length; k += 2) {
    slope[k] -= y[k] * rateRe - y[k + 1] * rateIm;
    slope[k + 1] -= y[k] * rateIm + y[k + 1] * rateRe;
  }
}

/** Fixed numbers of modulus 1 with no relation among them, for probes that must not cancel by symmetry. */
export function unrelatedPhases(count: number): Float64Array {
  return Float64Array.from({ length: 2 * count }, (_, k) =>
    (k % 2 === 0 ? Math.cos : Math.sin)(17 * Math.sqrt(2.3 + (k >> 1))),
  );
}

/** The point with each entry moved by `factor` times its distance. */
export function nudged(y: Float64Array, distances: Float64Array, factor: number, phases: Float64Array): Float64Array {
  return y.map((part, k) => part + factor * distances[k >> 1] * phases[k]);
}

/** The projective point (x, 1). */
export function homogeneous(x: Float64Array): Float64Array {
  const y = new Float64Array(x.length + 2);
  y.set(x);
  y[x.length] = 1;
  return y;
}
