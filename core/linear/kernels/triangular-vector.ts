// Solves with one right side, in place of x. L has a unit diagonal. Rows are taken in groups of four.
import { addMatrixVector, addTransposedVector } from './matrix-vector';
import { at, entryAt, get, set } from './memory';

export function solveLowerVector(n: i32, l: usize, stride: i32, x: usize): void {
  for (let first = 0; first < n; first += 4) {
    const end = min(first + 4, n);
    if (first > 0) addMatrixVector(end - first, first, -1, entryAt(l, stride, first, 0), stride, x, at(x, first));
    for (let i = first + 1; i < end; i++) {
      for (let j = first; j < i; j++) set(x, i, get(x, i) - get(l, i * stride + j) * get(x, j));
    }
  }
}

export function solveUpperVector(n: i32, u: usize, stride: i32, x: usize): void {
  for (let end = n; end > 0; end -= 4) {
    const first = max(end - 4, 0);
    if (end < n)
      addMatrixVector(end - first, n - end, -1, entryAt(u, stride, first, end), stride, at(x, end), at(x, first));
    for (let i = end - 1; i >= first; i--) {
      let sum = get(x, i);
      for (let j = i + 1; j < end; j++) sum -= get(u, i * stride + j) * get(x, j);
      set(x, i, sum / get(u, i * stride + i));
    }
  }
}

export function solveLowerTransposed(n: i32, l: usize, stride: i32, x: usize): void {
  for (let end = n; end > 0; end -= 4) {
    const first = max(end - 4, 0);
    for (let i = end - 1; i > first; i--) {
      for (let j = first; j < i; j++) set(x, j, get(x, j) - get(l, i * stride + j) * get(x, i));
    }
    if (first > 0) addTransposedVector(end - first, first, -1, entryAt(l, stride, first, 0), stride, at(x, first), x);
  }
}

export function solveUpperTransposed(n: i32, u: usize, stride: i32, x: usize): void {
  for (let first = 0; first < n; first += 4) {
    const end = min(first + 4, n);
    for (let i = first; i < end; i++) {
      const known = get(x, i) / get(u, i * stride + i);
      set(x, i, known);
      for (let j = i + 1; j < end; j++) set(x, j, get(x, j) - get(u, i * stride + j) * known);
    }
    if (end < n)
      addTransposedVector(end - first, n - end, -1, entryAt(u, stride, first, end), stride, at(x, first), at(x, end));
  }
}
