import { InputError } from '../../errors';

const METHODS = ['craig', 'gmres', 'orthomin', 'ssor', 'lu'] as const;
const PRECONDITIONERS = ['none', 'gill-murray', 'ilu', 'milu', 'ssor'] as const;
const LAST_ROWS = ['unit', 'tangent', 'symmetric'] as const;

export type PreconditionerName = (typeof PRECONDITIONERS)[number];
export type LastRow = (typeof LAST_ROWS)[number];

/** How to solve a bordered system. */
export interface LinearSolverChoice {
  /** `lu` is the sparse LU, which ignores the other fields. */
  readonly method: (typeof METHODS)[number];
  readonly preconditioner: PreconditionerName;
  /** Iterate on a symmetric matrix that differs from the bordered one in its last column. */
  readonly split: boolean;
  readonly lastRow: LastRow;
  /** The k of GMRES(k) and Orthomin(k). */
  readonly depth: number;
}

export const DEFAULT_LINEAR_SOLVER = 'split-craig+gill-murray';

const USUAL_DEPTH = 30;
const GREATEST_DEPTH = 500;

const CHOICES =
  'Write [split-]METHOD[+PRECONDITIONER][+ROW], such as split-craig+gill-murray or gmres+ilu. ' +
  'Methods: craig, gmres, orthomin (gmres20 and orthomin5 set the depth), ssor, lu. ' +
  `Preconditioners: ${PRECONDITIONERS.join(', ')}. Rows: ${LAST_ROWS.map((row) => `${row}-row`).join(', ')}. ` +
  'Abbreviations: an optional S, then C or R, then GM, ILU, MILU or nothing, such as SCGM.';

/** Reads a name such as `split-gmres+ilu`, or an abbreviation of Irani et al. such as `SCGM`. */
export function parseLinearSolver(name: string = DEFAULT_LINEAR_SOLVER): LinearSolverChoice {
  function refuse(reason: string): never {
    throw new InputError(`"${name.slice(0, 60)}" is not a linear solver: ${reason}. ${CHOICES}`);
  }
  const [head, ...parts] = name
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/^[^+]*/, spelledOut)
    .split('+');
  const [, prefix, word, digits] = /^(split-)?([a-z]+)(?:\(?(\d+)\)?)?$/.exec(head) ?? [];
  const method = METHODS.find((known) => known === word) ?? refuse('the method is unknown');
  const split = prefix !== undefined;
  const depth = digits === undefined ? USUAL_DEPTH : Number(digits);
  if (digits !== undefined && method !== 'gmres' && method !== 'orthomin') refuse(`${method} has no depth`);
  if (depth < 1 || depth > GREATEST_DEPTH) refuse(`the depth must be from 1 to ${GREATEST_DEPTH}`);
  if (method === 'lu' && (split || parts.length > 0)) refuse('lu stands alone');

  const named = PRECONDITIONERS.find((known) => parts.includes(known));
  const row = LAST_ROWS.find((known) => parts.includes(`${known}-row`));
  if (parts.length > Number(named !== undefined) + Number(row !== undefined))
    refuse('only one preconditioner and one row, from those below, may follow the method');
  if (method === 'ssor' && named) refuse('the method ssor takes no preconditioner');
  const preconditioner = named ?? (method === 'ssor' ? 'ssor' : 'none');

  const needsSymmetricRow = !split && preconditioner === 'gill-murray';
  // These converge on definite matrices, and only the symmetric row keeps a definite Jacobian so.
  const prefersSymmetricRow = !split && (method === 'orthomin' || preconditioner === 'ssor');
  const lastRow = row ?? (needsSymmetricRow || prefersSymmetricRow ? 'symmetric' : 'unit');
  if (needsSymmetricRow && lastRow !== 'symmetric') refuse('gill-murray needs split- or the symmetric row');
  if (split && lastRow === 'symmetric') refuse('the symmetric row leaves nothing to split');
  return { method, preconditioner, split, lastRow, depth };
}

function spelledOut(word: string): string {
  const match = /^(s?)([cr])(gm|ilu|milu|)$/.exec(word);
  if (!match) return word;
  const [, split, method, preconditioner] = match;
  const ending = preconditioner === 'gm' ? 'gill-murray' : preconditioner || 'none';
  return `${split && 'split-'}${method === 'c' ? 'craig' : 'gmres2'}+${ending}`;
}
