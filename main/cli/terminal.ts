// What the command line writes: answers on standard output, everything else on standard error.

export const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A command's answer in both forms. */
export interface Answer {
  readonly json: object;
  text(): readonly string[];
}

/** A title or a name from a file must not be able to steer the terminal. */
export const printable = (line: string): string => line.replace(/[^\P{Cc}\t]/gu, '\ufffd');

const joined = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join('');

export function answer({ json, text }: Answer, asJson: boolean): void {
  process.stdout.write(asJson ? `${JSON.stringify(json)}\n` : joined(text()));
}

export function tell(...lines: readonly string[]): void {
  process.stderr.write(joined(lines));
}

/** Indented columns; one that is empty below its heading is left out. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  const columns = headings.map((_, column) => column).filter((column) => rows.some((row) => row[column]));
  const all = [headings, ...rows];
  const widths = headings.map((_, column) => all.reduce((width, row) => Math.max(width, row[column].length), 0));
  return all.map((row) => `  ${columns.map((column) => row[column].padEnd(widths[column])).join('  ')}`.trimEnd());
}

/** A blank line, a heading and its lines; nothing if there are no lines. */
export const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', heading, ...lines] : [];

export const warningSection = (warnings: readonly string[]): string[] =>
  section(
    'Warnings',
    warnings.map((warning) => `  ${warning}`),
  );

const barWidth = 20;
const redrawMilliseconds = 100;

/** A bar on a terminal, and nothing elsewhere. A run too short to wait for shows none. */
export class ProgressBar {
  private drawnAt = performance.now();
  private shown = false;

  update(text: string, fraction: number): void {
    if (!process.stderr.isTTY || performance.now() - this.drawnAt < redrawMilliseconds) return;
    const filled = Math.round(barWidth * Math.min(1, Math.max(0, fraction || 0)));
    const line = `${'█'.repeat(filled).padEnd(barWidth, '░')} ${printable(text)}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    [this.drawnAt, this.shown] = [performance.now(), true];
  }

  clear(): void {
    if (this.shown) process.stderr.write('\r\x1b[K');
  }
}
