import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { InputError } from '../../core/errors';
import { decodeModelFile } from '../../core/language/decode';
import type { DataExample, Example } from '../protocol';
import { openingSolve, openingVary } from './example-solve';
import { applicationFile } from './folders';
import { keep, recall } from './json-store';
import type { WorkerPool } from './worker-pool';

const cachedThumbnail = z.object({ key: z.string(), svg: z.string() });

export function readExamples(): Example[] {
  const folder = applicationFile('resources', 'examples');
  return readdirSync(folder)
    .sort()
    .flatMap((file): Example[] => {
      const id = /^\d+-(.+)\.model$/.exec(file)?.[1];
      if (!id) return [];
      const model = decodeModelFile(file, readFileSync(join(folder, file)));
      const firstMatch = (line: RegExp): string | undefined => line.exec(model.text)?.[1].trim();
      const section = /^use /m.test(model.text)
        ? 'flows'
        : /^(domain|edge|graph) /m.test(model.text)
          ? 'fields'
          : 'equations';
      return [
        {
          id,
          title: firstMatch(/^title\s+([^#\n]+)/m) ?? id,
          summary: firstMatch(/^#(.*)/m) ?? '',
          section,
          model,
          solve: openingSolve(model.text),
          vary: openingVary(model.text),
        },
      ];
    });
}

export const dataExamples = (): DataExample[] => [
  {
    id: 'double-well-samples',
    title: 'Samples of a double well',
    summary: 'The density of order 4 finds both peaks in 4000 samples, with no starting guess.',
    path: applicationFile('resources', 'examples', 'samples', 'double-well.csv'),
    settings: { order: 4 },
  },
];

export class Thumbnails {
  private readonly known = new Map<string, Promise<string>>();

  constructor(
    private readonly home: string,
    private readonly pool: WorkerPool,
  ) {}

  of(id: string): Promise<string> {
    const thumbnail = this.known.get(id) ?? this.recallOrDraw(id);
    this.known.set(id, thumbnail);
    thumbnail.catch(() => this.known.delete(id));
    return thumbnail;
  }

  private async recallOrDraw(id: string): Promise<string> {
    const example = [...readExamples(), ...dataExamples()].find((each) => each.id === id);
    if (!example) throw new InputError(`There is no example named ${id}.`);
    const source =
      'model' in example ? example.model.text : readFileSync(example.path) + JSON.stringify(example.settings);
    // The worker's code stands for the version: it names each part that it loads by a hash.
    const key = createHash('sha256').update(source).update(readFileSync(this.pool.workerFile)).digest('hex');
    const path = join(this.home, 'thumbnails', `${id}.json`);
    const cached = recall(path, cachedThumbnail);
    if (cached?.key === key) return cached.svg;
    const svg = await ('model' in example
      ? this.pool.ask('thumbnail', example.model)
      : this.pool.ask('densityThumbnail', example));
    keep(path, { key, svg });
    return svg;
  }
}
