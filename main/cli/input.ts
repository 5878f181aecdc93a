// Finds what a command works on: a model's text, a project, one of its runs, a point of that run.
import { closeSync, openSync, readSync } from 'node:fs';
import type { Diagram } from '../../core/analyses/records';
import type { Assignments, ModelSource } from '../../core/analyses/requests';
import { InputError } from '../../core/errors';
import { decodeModelFile, MAX_FILE_BYTES } from '../../core/language/decode';
import { listed } from '../../core/language/wording';
import { explainingFileErrors } from '../../core/project/file-errors';
import { holdsDatabase } from '../../core/project/file-header';
import type { Project } from '../../core/project/project';
import type { PointAddress, Run } from '../../core/project/records';
import { optionError, parseWhole, type Options } from './options';

export const hasProjectName = (file: string): boolean => /\.ramify$/i.test(file);

export const isProject = (file: string): boolean =>
  hasProjectName(file) || explainingFileErrors('read', file, () => holdsDatabase(file));

/** Reads no more than shows a file to be too large, as a pipe or a device has no size to ask for. */
export function readBytes(file: string, limit: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(limit + 1);
  let length = 0;
  explainingFileErrors('read', file, () => {
    const descriptor = openSync(file, 'r');
    try {
      for (let added = 1; added > 0 && length < bytes.length; length += added) {
        added = readSync(descriptor, bytes, length, bytes.length - length, null);
      }
    } finally {
      closeSync(descriptor);
    }
  });
  return bytes.subarray(0, length);
}

export const readModelFile = (file: string): ModelSource => decodeModelFile(file, readBytes(file, MAX_FILE_BYTES));

export async function loadProjectClass(): Promise<typeof Project> {
  // The launcher leaves an old Node in charge only if no name ends in .ramify, and there SQLite would crash it.
  if (parseInt(process.versions.node) < 22) {
    throw new InputError('This file is a database. If it is a project, give it a name that ends in .ramify.');
  }
  return (await import('../../core/project/project')).Project;
}

export async function withProject<Result>(
  file: string,
  access: 'read' | 'write',
  use: (project: Project) => Result | Promise<Result>,
): Promise<Result> {
  const project = (await loadProjectClass()).open(file, { readOnly: access === 'read' });
  try {
    return await use(project);
  } finally {
    project.close();
  }
}

/** A model file, or what is in a project's editor with the parameter values set there. */
export async function readModelOrProject(file: string): Promise<{ model: ModelSource; set: Assignments }> {
  if (!isProject(file)) return { model: readModelFile(file), set: [] };
  const { model, settings } = await withProject(file, 'read', (project) => project.workspace());
  return { model, set: settings.set ?? [] };
}

/** The run asked for, else the one on show, else the latest. */
export function chooseRun(project: Project, options: Options): Run {
  const ids = project.runs().map(({ id }) => id);
  const id = parseWhole('--run', options.run) ?? project.workspace().run ?? ids.at(-1);
  if (id === undefined || ids.length === 0) {
    throw new InputError(`The project has no run yet. Compute one: ramify run ${project.path} -o ${project.path}`);
  }
  if (!ids.includes(id)) throw new InputError(`There is no run ${id}. The runs are: ${listed(ids.map(String))}.`);
  return project.loadRun(id);
}

/** A label such as HB1, or BRANCH:INDEX. */
export function findPoint(run: number, diagram: Diagram, option: string, text: string): PointAddress {
  const special = diagram.special.find(({ label }) => label === text.toUpperCase());
  if (special) return { run, branch: special.branch, index: special.index };
  const [, branch, index] = (/^(\d+):(-?\d+)$/.exec(text) ?? []).map(Number);
  const indices = diagram.branches.find(({ id }) => id === branch)?.points.indices;
  if (indices?.includes(index)) return { run, branch, index };
  if (indices?.length) {
    throw optionError(option, text, `the points of branch ${branch} run from ${indices[0]} to ${indices.at(-1)}.`);
  }
  const labels = diagram.special.length > 0 ? `one of ${listed(diagram.special.map(({ label }) => label))}, or ` : '';
  throw optionError(option, text, `run ${run} has no such point. Give ${labels}BRANCH:INDEX, as in 1:0.`);
}

/** XPP's names match in any case. */
export function matchName(name: string, names: readonly string[], { format }: ModelSource): string | undefined {
  const folded = (text: string): string => (format === 'xpp' ? text.toLowerCase() : text);
  return names.find((candidate) => folded(candidate) === folded(name));
}
