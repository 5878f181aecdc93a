import type { SparseKernels } from './sparse/kernel-calls';

/** A place in the kernels' memory, in bytes. The `byteOffset` of an allocated array, or of a subarray, is one. */
export type Address = number;

/** The exports of kernels/index.ts. Matrices are row-major, and a stride is the number of entries from row to row. */
export interface Kernels extends SparseKernels {
  readonly RESERVED_BYTES: WebAssembly.Global;

  dot(n: number, x: Address, y: Address): number;
  /** target += factor · x. */
  addScaled(n: number, target: Address, factor: number, x: Address): void;
  scale(n: number, target: Address, factor: number): void;

  /** y += factor · A x. */
  addMatrixVector: MatrixVectorProduct;
  /** y += factor · Aᵀ x. */
  addTransposedVector: MatrixVectorProduct;
  /** C += factor · A B. An operand's steps down and across are (stride, 1), or (1, stride) for its transpose. */
  addProduct(
    rows: number,
    columns: number,
    depth: number,
    factor: number,
    a: Address,
    aDown: number,
    aAcross: number,
    b: Address,
    bDown: number,
    bAcross: number,
    c: Address,
    cStride: number,
  ): void;

  /** L X = B. Here and below, L has a unit diagonal, which is not read. */
  solveLower: MatrixSolve;
  /** U X = B. */
  solveUpper: MatrixSolve;
  /** X U = B. */
  solveUpperFromRight: MatrixSolve;
  solveLowerVector: VectorSolve;
  solveUpperVector: VectorSolve;
  solveLowerTransposed: VectorSolve;
  solveUpperTransposed: VectorSolve;

  /** P A = L U in place; `exchanges` takes n integers. Gives 1 if a pivot was not finite, or was zero and replaced. */
  factoriseLu(n: number, a: Address, exchanges: Address, tinyPivot: number): number;
  /** A −= x yᵀ + z wᵀ. */
  subtractRankTwo(
    rows: number,
    columns: number,
    a: Address,
    stride: number,
    x: Address,
    y: Address,
    z: Address,
    w: Address,
  ): void;
  /** A double-shift QR step on a Hessenberg matrix, begun by reflecting (x, y, z). `work` takes 5 n doubles. */
  chaseBulge(n: number, h: Address, stride: number, x: number, y: number, z: number, work: Address): void;
}

type MatrixVectorProduct = (
  rows: number,
  columns: number,
  factor: number,
  a: Address,
  stride: number,
  x: Address,
  y: Address,
) => void;
/** With an n × n triangle and `count` right sides, which the solutions replace. */
type MatrixSolve = (n: number, count: number, triangle: Address, stride: number, b: Address, bStride: number) => void;
export type VectorSolve = (n: number, triangle: Address, stride: number, x: Address) => void;
