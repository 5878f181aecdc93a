import type { Complex } from './linearisation';

export function modulus({ re, im }: Complex): number {
  return Math.hypot(re, im);
}

export function distance(a: Complex, b: Complex): number {
  return Math.hypot(a.re - b.re, a.im - b.im);
}

export function quotient(a: Complex, b: Complex): Complex {
  const size = modulus(b);
  const [cosine, sine] = [b.re / size, b.im / size];
  return { re: (a.re * cosine + a.im * sine) / size, im: (a.im * cosine - a.re * sine) / size };
}
