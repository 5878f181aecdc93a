const rootPi = Math.sqrt(Math.PI);
/** B₂, B₄, …, B₁₆. */
const bernoulli = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];

/** By the series of positive terms 2/√π · exp(−x²) · Σ 2ᵏ x²ᵏ⁺¹ / (2k + 1)!!. */
export function erf(x: number): number {
  if (Math.abs(x) >= 1) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 1;
  for (let k = 20; k > 0; k--) sum = 1 + (sum * 2 * x * x) / (2 * k + 1);
  return (2 / rootPi) * x * Math.exp(-x * x) * sum;
}

/** By Laplace's continued fraction. */
export function erfc(x: number): number {
  if (!(x >= 1)) return 1 - erf(x);
  if (x > 28) return 0;
  let fraction = x;
  for (let k = Math.ceil(12 + 240 / (x * x)); k > 0; k--) fraction = x + k / 2 / fraction;
  // The square of `head` is exact, so the exponential does not magnify the rounding of x².
  const head = Math.fround(x);
  return (Math.exp(-head * head) * Math.exp((head - x) * (head + x))) / (rootPi * fraction);
}

/** log |Γ(x)|, by Stirling's series after a shift to large x. */
export function lgamma(x: number): number {
  if (x === 1 || x === 2) return 0;
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.round(x))))) - lgamma(1 - x);
  let product = 1;
  for (; x < 8; x++) product *= x;
  let tail = 0;
  for (let k = bernoulli.length; k > 0; k--) tail = tail / (x * x) + bernoulli[k - 1] / (2 * k * (2 * k - 1));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + tail / x - Math.log(product);
}

/** ψ⁽ⁿ⁾(x), derivative n + 1 of `lgamma`, by the same shift and series. */
export function polygamma(x: number, n: number): number {
  if (x < -1e5) return NaN;
  let sum = 0;
  for (; x < 15 + n; x++) sum += x ** -(n + 1);
  sum += (n === 0 ? -Math.log(x) : x ** -n / n) + x ** -(n + 1) / 2;
  let weight = (n + 1) / 2;
  for (let k = 1; k <= bernoulli.length; k++) {
    sum += bernoulli[k - 1] * weight * x ** -(2 * k + n);
    weight *= ((2 * k + n) * (2 * k + n + 1)) / ((2 * k + 1) * (2 * k + 2));
  }
  for (let k = 1; k <= n; k++) sum *= -k;
  return -sum;
}
