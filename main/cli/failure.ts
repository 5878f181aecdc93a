// Turns an error into a message that starts with the file it concerns, and an exit status.
import { toFailure, type Place } from '../../core/errors';
import { answer, tell } from './terminal';

/** What an error is about; a place in it refers to `text`. */
export interface Subject {
  readonly file: string;
  readonly text?: string;
}

class FileError extends Error {
  constructor(
    readonly subject: Subject,
    cause: unknown,
  ) {
    super(undefined, { cause });
  }
}

/** Runs `action`, and notes the subject on any error that has none yet. */
export async function about<Result>(subject: Subject, action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(subject, error);
  }
}

const excerptWidth = 100;

/** The line, cut to the neighbourhood of the place if it is long, with carets beneath. */
function excerpt(text: string, { line, column, length }: Place): string[] {
  const whole = text.split(/\r\n|\r|\n/)[line - 1];
  if (!whole?.trim()) return [];
  const start = whole.length > excerptWidth ? Math.max(0, column - 1 - excerptWidth / 2) : 0;
  const end = start + excerptWidth;
  const lead = start > 0 ? '…' : '';
  const indent = (lead + whole.slice(start, column - 1)).replace(/\p{M}/gu, '').replace(/[^\t]/gu, ' ');
  const carets = '^'.repeat(Math.max(1, Math.min(length, Math.min(end, whole.length) - column + 1)));
  return [`  ${lead}${whole.slice(start, end)}${whole.length > end ? '…' : ''}`, `  ${indent}${carets}`];
}

function located(file: string, place: Place | undefined, message: string): string {
  if (place) return `${file}:${place.line}:${place.column}: ${message}`;
  // A message that opens with the file's name need not say it twice.
  const opening = [`${file} `, `The project ${file} `].find((words) => message.startsWith(words));
  return `${file}: ${opening ? `This file ${message.slice(opening.length)}` : message}`;
}

/** Returns the exit status. */
export function reportFailure(error: unknown, asJson: boolean): number {
  const subject = error instanceof FileError ? error.subject : undefined;
  const { kind, message, place } = toFailure(error instanceof FileError ? error.cause : error);
  const cause = kind === 'internal' ? `Unexpected failure: ${message}` : message;
  const whole = located(subject?.file ?? 'ramify', place, cause);
  tell(...whole.split('\n'), ...(place && subject?.text ? excerpt(subject.text, place) : []));
  const json = { error: whole, kind, file: subject?.file, line: place?.line, column: place?.column };
  if (asJson) answer({ json, text: () => [] }, true);
  return kind === 'input' ? 2 : 1;
}
