// Functions of the angle θ = 2πx/Γ. Harmonic 0 is the constant, 2n − 1 is cos nθ, and 2n is sin nθ.

export const modeOf = (harmonic: number): number => (harmonic + 1) >> 1;
export const isSine = (harmonic: number): boolean => harmonic > 0 && harmonic % 2 === 0;
export const meanSquare = (harmonic: number): number => (harmonic === 0 ? 1 : 0.5);
export const harmonicsOf = (mode: number): number[] => (mode === 0 ? [0] : [2 * mode - 1, 2 * mode]);

export function harmonicAt(harmonic: number, angle: number): number {
  return (isSine(harmonic) ? Math.sin : Math.cos)(modeOf(harmonic) * angle);
}

/** A derivative of a harmonic by θ is this harmonic, times `derivativeFactor`. */
export function derivedHarmonic(harmonic: number, order: number): number {
  if (order % 2 === 0 || harmonic === 0) return harmonic;
  return isSine(harmonic) ? harmonic - 1 : harmonic + 1;
}

export function derivativeFactor(harmonic: number, order: number): number {
  const quarterTurns = order + (isSine(harmonic) ? 0 : 1);
  return (quarterTurns & 2 ? -1 : 1) * modeOf(harmonic) ** order;
}

/** Visits the harmonics in the product of a and b, each with its share of the mean of all three multiplied. */
export function forEachInProduct(a: number, b: number, visit: (harmonic: number, mean: number) => void): void {
  const n = modeOf(a);
  const m = modeOf(b);
  const gap = Math.abs(n - m);
  if (isSine(a) === isSine(b)) {
    visit(Math.max(2 * (n + m) - 1, 0), (isSine(a) ? -0.5 : 0.5) * meanSquare(n + m));
    visit(Math.max(2 * gap - 1, 0), 0.5 * meanSquare(gap));
  } else {
    visit(2 * (n + m), 0.25);
    if (gap > 0) visit(2 * gap, isSine(a) === n > m ? 0.25 : -0.25);
  }
}
