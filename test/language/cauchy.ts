/** Complex arithmetic, for derivatives by Cauchy's integral: an oracle that shares nothing with the chain rule. */
const lift = (z) => (typeof z === 'number' ? [z, 0] : z);
const complex =
  (operation) =>
  (...operands) =>
    operation(...operands.map(lift));

export const add = complex(([a, b], [c, d]) => [a + c, b + d]);
export const sub = complex(([a, b], [c, d]) => [a - c, b - d]);
export const mul = complex(([a, b], [c, d]) => [a * c - b * d, a * d + b * c]);
export const div = complex((z, [c, d]) => mul(z, [c / (c * c + d * d), -d / (c * c + d * d)]));
export const exp = complex(([a, b]) => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)]);
export const log = complex(([a, b]) => [Math.log(Math.hypot(a, b)), Math.atan2(b, a)]);
export const pow = (z, w) => exp(mul(w, log(z)));
export const sinh = (z) => div(sub(exp(z), exp(sub(0, z))), 2);
export const cosh = (z) => div(add(exp(z), exp(sub(0, z))), 2);
export const tanh = (z) => div(sinh(z), cosh(z));
export const sin = (z) => div(sinh(mul([0, 1], z)), [0, 1]);
export const cos = (z) => cosh(mul([0, 1], z));
export const atan = (z) => div(sub(log(add(1, mul([0, 1], z))), log(sub(1, mul([0, 1], z)))), [0, 2]);

/** f and its first three derivatives at x, from values on a circle around `centre` that encloses x. */
export function cauchyJet(f, x, radius, centre = x, points = 256) {
  const jet = [0, 0, 0, 0];
  for (let j = 0; j < points; j++) {
    const spoke = mul(radius, exp([0, (2 * Math.PI * (j + 0.5)) / points]));
    let term = mul(f(add(centre, spoke)), spoke);
    for (const [k, factorial] of [1, 1, 2, 6].entries()) {
      term = div(term, add(spoke, centre - x));
      jet[k] += (factorial * term[0]) / points;
    }
  }
  return jet;
}
