/** Folds at r = ±2/(3√3) = ±0.3849001795 for a = 1, and at ±2(a/3)^(3/2) in general. */
export const cusp = (a = 1) => `title Cusp\npar r = -3 in [-3, 3], a = ${a}\nx' = r + a*x - x^3\ninit x = -2\n`;

const cells = 50;
const cell = (k: number) => `x${k}' = sin(40*p) - 2*x${k} + x${(k + 1) % cells}/2 + x${(k + 7) % cells}/3`;

/** A ring of cells whose branch winds thousands of times, so that a run lasts until it is stopped. */
export const endless = [
  'title Endless',
  'par p = 0 in [0, 500]',
  ...Array.from({ length: cells }, (_, k) => cell(k)),
  '',
].join('\n');

/** Ginzburg-Landau on a ring. At r = 1 the waves √(r − 1) exp(i(x − ct)) are born, with c = 1 + r. */
export const ring = `domain x in [0, 2*pi] periodic
grid 12
par r = 0.5 in [0.5, 2]
u_t = u_xx + r*u - 2*v - (u^2 + v^2)*(u + v)
v_t = v_xx + r*v + 2*u - (u^2 + v^2)*(v - u)
`;
