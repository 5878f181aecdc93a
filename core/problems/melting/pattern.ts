// Which unknowns each equation involves.
import type { SparsePattern } from '../../linear/colouring';
import { HEAT, type Mesh } from './mesh';

type Stencil = readonly (readonly [across: number, up: number])[];

const steps = (reach: number): number[] => Array.from({ length: 2 * reach + 1 }, (_, k) => k - reach);
const box = (across: number, up: number): Stencil =>
  steps(up).flatMap((j) => steps(across).map((i) => [i, j] as const));
const cross = (reach: number): Stencil => box(reach, reach).filter(([i, j]) => i === 0 || j === 0);

const [square, plus, column, widePlus] = [box(1, 1), cross(1), box(0, 1), cross(2)];
/** For each equation of the melt, the stencils of u, v, pressure and heat. */
const meltStencils: readonly (readonly Stencil[])[] = [
  [square, column, plus, plus],
  [plus, square, column, column],
  [plus, column, widePlus, widePlus],
  [plus, column, [], square],
];

function columnsOf(mesh: Mesh, equation: number): number[] {
  const [part, field, i, j] = mesh.locate(equation);
  const n = mesh.axis.cells;
  const within = (stencil: Stencil, rows: number): Stencil =>
    stencil.map(([a, b]) => [i + a, j + b] as const).filter(([a, b]) => a >= 1 && a <= n && b >= 1 && b <= rows);
  // Each height moves a whole column of cells. Only Rhie and Chow's term reaches two columns aside, but with that
  // reach throughout, even the outermost heights are set apart as dense when the sparse LU orders the unknowns.
  const front = steps(2).flatMap((step) => (i + step >= 1 && i + step <= n ? [mesh.front(i + step)] : []));
  if (part === 'front') return [mesh.melt(i, n) + HEAT, mesh.solid(i, 1), ...front];
  if (part === 'solid') return [...within(square, mesh.solidAxis.cells).map(([a, b]) => mesh.solid(a, b)), ...front];
  const cells = meltStencils[field].flatMap((stencil, of) => within(stencil, n).map(([a, b]) => mesh.melt(a, b) + of));
  return [...cells.sort((a, b) => a - b), ...front];
}

export function jacobianPattern(mesh: Mesh): SparsePattern {
  const { size, axis } = mesh;
  const rows = Array.from({ length: size }, (_, equation) => columnsOf(mesh, equation));
  const rowStart = new Int32Array(size + 1);
  rows.forEach((row, k) => (rowStart[k + 1] = rowStart[k] + row.length));
  const columns = new Int32Array(rowStart[size]);
  rows.forEach((row, k) => columns.set(row, rowStart[k]));
  const coordinates = [
    mesh.tabulate((_part, _field, i) => i),
    mesh.tabulate((part, _field, _i, j) => (part === 'melt' ? j : axis.cells + j)),
  ];
  return { size, rowStart, columns, coordinates };
}
