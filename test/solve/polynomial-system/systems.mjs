// Standard polynomial systems, each as its unknowns and the expressions that must vanish.
const upTo = (count) => Array.from({ length: count }, (_, k) => k);

/** In n + 1 unknowns, with 2ⁿ roots. */
export function katsura(n) {
  const u = (i) => `u${Math.abs(i)}`;
  const indices = upTo(2 * n + 1).map((i) => i - n);
  const products = (m) => indices.filter((i) => Math.abs(m - i) <= n).map((i) => `${u(i)}*${u(m - i)}`);
  const sides = [...upTo(n).map((m) => `${products(m).join(' + ')} - ${u(m)}`), `${indices.map(u).join(' + ')} - 1`];
  return { unknowns: upTo(n + 1).map(u), sides };
}

export function cyclic(n) {
  const unknowns = upTo(n).map((i) => `z${i}`);
  const product = (first, length) => [...unknowns, ...unknowns].slice(first, first + length).join('*');
  const sums = upTo(n - 1).map((k) => unknowns.map((_, first) => product(first, k + 1)).join(' + '));
  return { unknowns, sides: [...sums, `${product(0, n)} - 1`] };
}

export const modelText = ({ unknowns, sides }) =>
  [`var ${unknowns.join(', ')}`, ...sides.map((side) => `${side} = 0`)].join('\n');
