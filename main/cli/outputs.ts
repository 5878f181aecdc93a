// The files asked for with -o: checked before anything is computed, and written whole or not at all.
import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { branchOf } from '../../core/analyses/assemble';
import type { DiagramHeader } from '../../core/analyses/records';
import { withoutBranches } from '../../core/analyses/report';
import { InputError } from '../../core/errors';
import { chosenBranches, exportFormats, exportRun, tables, type ExportedRun } from '../../core/figure/export';
import type { ExportFormat, Table } from '../../core/figure/export';
import { allQuantities, axisQuantities, possibleExtras, quantityNames } from '../../core/figure/quantities';
import { type AxisSettings, type FigureSettings, views } from '../../core/figure/settings';
import { axisKeys, chosenView, viewOfKind } from '../../core/figure/views';
import type { ModelSource } from '../../core/language/syntax';
import { listed } from '../../core/language/wording';
import { explainingFileErrors } from '../../core/project/file-errors';
import { fileIdentity, holdsDatabase } from '../../core/project/file-header';
import { about } from './failure';
import { hasProjectName, matchName } from './input';
import { optionError, parseChoice, parseRange, type Options } from './options';
import { tell } from './terminal';

export interface Outputs {
  readonly project: string | undefined;
  readonly files: readonly { readonly path: string; readonly format: ExportFormat }[];
  readonly table: Table | undefined;
  /** Only what the options name. */
  readonly figure: FigureSettings;
}

export function isSameFile(a: string, b: string): boolean {
  const identity = fileIdentity(a);
  return identity !== undefined && identity === fileIdentity(b);
}

function checkWritable(path: string): void {
  explainingFileErrors('write', path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new InputError('This is a folder or a device. Name a file.');
    if (existing) accessSync(path, constants.W_OK);
    accessSync(`${dirname(resolve(path))}/.`, constants.W_OK);
  });
}

function formatOf(path: string, input: string): ExportFormat {
  const format = exportFormats.find((name) => `.${name}` === extname(path).toLowerCase());
  if (!format) {
    const extensions = ['ramify', ...exportFormats].map((name) => `.${name}`).join(', ');
    throw new InputError(`The extension chooses what -o writes. End the name with one of ${extensions}.`);
  }
  if (explainingFileErrors('write', path, () => isSameFile(path, input) || holdsDatabase(path))) {
    throw new InputError('This file is the input or a project, and is not overwritten. Choose another name.');
  }
  return format;
}

function parseAxis(option: string, text: string): AxisSettings {
  const { name, low, high } = parseRange(option, text);
  return low === undefined || high === undefined ? { quantity: name } : { quantity: name, limits: [low, high] };
}

export async function planOutputs(input: string, options: Options): Promise<Outputs> {
  const paths = [...new Map(options.output?.map((path) => [resolve(path), path])).values()];
  const files: Outputs['files'][number][] = [];
  for (const path of paths) {
    await about({ file: path }, () => {
      checkWritable(path);
      if (!hasProjectName(path)) files.push({ path, format: formatOf(path, input) });
    });
  }
  const projects = paths.filter(hasProjectName);
  if (projects.length > 1) throw new InputError('-o names more than one project. Write one, and copy it.');

  const table = tables.find((name) => name === options.table);
  if (options.table !== undefined) {
    if (!table) throw optionError('--table', options.table, `choose one of ${tables.join(', ')}.`);
    if (!files.some(({ format }) => format === 'csv' || format === 'json')) {
      throw optionError('--table', table, 'there is no file to write it to. Add -o FILE.csv or -o FILE.json.');
    }
  }
  const { x, y, labels } = options;
  const view = parseChoice('--view', options.view, views);
  const figure = {
    ...(view && { view }),
    ...(x !== undefined && { x: parseAxis('--x', x) }),
    ...(y !== undefined && { y: parseAxis('--y', y) }),
    ...(labels !== undefined && { labels }),
  };
  return { project: projects[0], files, table, figure };
}

const noSuchQuantity = (axis: string, asked: string, names: readonly string[]): InputError =>
  optionError(`--${axis}`, asked, `the diagram has no such quantity. It has ${listed(names)}.`);

/** The same settings with the axes' names as the diagram spells them. Refuses a name that it lacks. */
export function checkAxes(figure: FigureSettings, header: DiagramHeader, model: ModelSource): FigureSettings {
  const names = quantityNames(header);
  if (figure.view === 'plane' && header.vary.length < 2)
    throw optionError('--view', 'plane', 'the run varies one parameter. Compute one with --vary given twice.');
  const checked = { ...figure };
  for (const axis of ['x', 'y'] as const) {
    const asked = figure[axis]?.quantity;
    if (asked === undefined) continue;
    const quantity = matchName(asked, [...names, ...possibleExtras(header)], model);
    if (!quantity) throw noSuchQuantity(axis, asked, names);
    checked[axis] = { ...figure[axis], quantity };
    if (header.vary.length > 1 && figure.view !== 'branches') checked[axisKeys.plane[axis]] = checked[axis];
  }
  return checked;
}

export async function writeFiles({ files, table, figure }: Outputs, run: ExportedRun, branch?: number): Promise<void> {
  // Only the finished diagram shows whether any branch of the figure has a speed or a period.
  const { diagram } = run;
  const view = diagram && chosenView(chosenBranches(run, branch), run.figure);
  const shown = diagram && withoutBranches(diagram, (id) => viewOfKind(branchOf(diagram, id)?.kind) !== view);
  for (const axis of ['x', 'y'] as const) {
    const asked = figure[axis] && run.figure[axis]?.quantity;
    if (asked && shown && !allQuantities(shown).includes(asked))
      throw noSuchQuantity(axis, asked, axisQuantities(shown));
  }
  if (figure.view && view && view !== figure.view)
    tell(
      view === 'plane'
        ? 'There are only curves to draw, so the figure shows the plane.'
        : 'There is no curve to draw, so the figure shows the branches.',
    );
  await writeEach(files, (format) => exportRun(run, { format, table, branch }));
}

export async function writeEach(
  files: Outputs['files'],
  encode: (format: ExportFormat) => Promise<Uint8Array>,
): Promise<void> {
  for (const { path, format } of files) {
    const { replaceFile } = await import('../../core/project/replace-file');
    const bytes = await encode(format);
    await about({ file: path }, () => replaceFile(path, (temporary) => writeFileSync(temporary, bytes)));
    tell(`Wrote ${path}`);
  }
}
