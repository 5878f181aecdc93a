import { compile } from './compile';
import type { Model } from './model';
import { parseSource } from './parse-source';
import type { ModelSource } from './syntax';
import { buildSystem } from './system';

const cacheSize = 8;
/** The models read lately, oldest first. Their generated functions stay optimised. */
const recent = new Map<string, Model>();

/** Reads, checks and compiles a model. Throws an `InputError` that has the place of the fault. */
export function readModel(source: ModelSource): Model {
  const key = `${source.format} ${source.text}`;
  const model = recent.get(key) ?? compile(buildSystem(parseSource(source)));
  recent.delete(key);
  recent.set(key, model);
  if (recent.size > cacheSize) recent.delete([...recent.keys()][0]);
  return model;
}
