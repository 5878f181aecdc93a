/** A place in a text. Lines and columns count from 1, columns in UTF-16 code units. */
export interface Place {
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. */
  readonly length: number;
}

/** The user's input is at fault. The message names the cause and suggests the mend. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

/** The input was sound, but the computation gave no answer. The message says what to try. */
export class ComputationError extends Error {
  override readonly name = 'ComputationError';
}

/** An error as plain data, fit to cross a thread or a socket. */
export interface Failure {
  readonly kind: 'input' | 'computation' | 'internal';
  readonly message: string;
  readonly place?: Place;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, place: error.place };
  if (error instanceof ComputationError) return { kind: 'computation', message: error.message };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export function fromFailure({ kind, message, place }: Failure): Error {
  if (kind === 'input') return new InputError(message, place);
  return kind === 'computation' ? new ComputationError(message) : new Error(message);
}
