import { InputError } from '../errors';
import { compile } from './compile';
import { buildFlowModel, single } from './flow-model';
import type { AnyModel, Model } from './model';
import { parseSource } from './parse-source';
import type { ModelSource, ModelSyntax } from './syntax';
import { buildSystem } from './system';

const cacheSize = 8;
/** The models read lately, oldest first. Their generated functions stay optimised. */
const recent = new Map<string, AnyModel>();

function build(syntax: ModelSyntax): AnyModel {
  const use = single(syntax.statements, 'use');
  if (use) return buildFlowModel(syntax, use);
  const grid = single(syntax.statements, 'grid');
  if (grid) throw new InputError('Only a built-in flow has a grid. Add "use cavity", or remove this line.', grid.place);
  return compile(buildSystem(syntax));
}

/** Reads, checks and compiles a model of any kind. Throws an `InputError` that has the place of the fault. */
export function readAnyModel(source: ModelSource): AnyModel {
  const key = `${source.format} ${source.text}`;
  const model = recent.get(key) ?? build(parseSource(source));
  recent.delete(key);
  recent.set(key, model);
  if (recent.size > cacheSize) recent.delete([...recent.keys()][0]);
  return model;
}

/** As `readAnyModel`, for a model that must have no domain. */
export function readModel(source: ModelSource): Model {
  const model = readAnyModel(source);
  if (model.kind === 'ode') return model;
  throw new InputError('A built-in flow cannot be used here. Give a model with equations of its own.');
}
