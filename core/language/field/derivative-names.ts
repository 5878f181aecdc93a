// Reads names such as u_xxy, u'' and dx.

export interface DerivativeName {
  readonly base: string;
  /** The coordinate of each derivative in the subscript. */
  readonly axes: readonly number[];
  readonly primes: number;
  /** `u_n`, along the outward normal. */
  readonly isNormal: boolean;
}

/** The coordinates that a subscript spells, if it spells nothing else. */
function spelled(subscript: string, coordinates: readonly string[]): number[] | undefined {
  const longestFirst = [...coordinates].sort((a, b) => b.length - a.length);
  const axes: number[] = [];
  for (let position = 0; position < subscript.length;) {
    const next = longestFirst.find((name) => subscript.startsWith(name, position));
    if (!next) return undefined;
    axes.push(coordinates.indexOf(next));
    position += next.length;
  }
  return axes;
}

/** The derivative of something declared that a name stands for. A declared name is just a name. */
export function splitDerivative(
  name: string,
  coordinates: readonly string[],
  isDeclared: (name: string) => boolean,
): DerivativeName | undefined {
  if (coordinates.length === 0 || isDeclared(name)) return undefined;
  const primes = name.includes("'") ? name.length - name.indexOf("'") : 0;
  const bare = name.slice(0, name.length - primes);
  if (isDeclared(bare)) return { base: bare, axes: [], primes, isNormal: false };
  for (let cut = bare.length - 2; cut > 0; cut--) {
    if (bare[cut] !== '_' || !isDeclared(bare.slice(0, cut))) continue;
    const subscript = bare.slice(cut + 1);
    const axes = spelled(subscript, coordinates);
    if (axes || subscript === 'n') return { base: bare.slice(0, cut), axes: axes ?? [], primes, isNormal: !axes };
  }
  return undefined;
}

/** The coordinate along which `dx` or `dy` differentiates, or −1. */
export const axisOfOperator = (name: string, coordinates: readonly string[]): number =>
  coordinates.findIndex((coordinate) => name === `d${coordinate}`);

export const isReduction = (name: string, operands: number): name is 'integral' | 'max' | 'min' =>
  name === 'integral' || ((name === 'max' || name === 'min') && operands === 1);
