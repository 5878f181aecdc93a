import { InputError } from '../errors';
import { compile } from './compile';
import { evolutionOutline, type ReadingOptions, rewriteEvolution } from './evolution/rewrite';
import { buildFieldModel } from './field/build';
import { speedOf, waveAxis } from './field/wave';
import { buildFlowModel, single } from './flow-model';
import { buildGraphModel } from './metric-graph/build';
import { describesGraph } from './metric-graph/implied';
import type { AnyModel, Model } from './model';
import { parseSource } from './parse-source';
import type { ModelSource, ModelSyntax } from './syntax';
import { buildSystem } from './system';

const cacheSize = 8;
/** The models read lately, oldest first. Their generated functions stay optimised. */
const recent = new Map<string, AnyModel>();

const needsDomain = new Map([
  ['grid', 'A grid'],
  ['condition', 'A boundary condition'],
]);

function build(syntax: ModelSyntax): AnyModel {
  const onGraph = syntax.statements.find(describesGraph);
  const speed = speedOf(syntax.statements);
  if (onGraph && speed)
    throw new InputError(
      'A wave cannot keep its shape on a graph. Remove this line, or use a domain such as "domain x in [-50, 50]".',
      speed.place,
    );
  if (onGraph) return buildGraphModel(syntax, onGraph.place);
  const use = single(syntax.statements, 'use');
  if (use) return buildFlowModel(syntax, use);
  if (speed) waveAxis(syntax.statements, speed);
  if (syntax.statements.some(({ kind }) => kind === 'coordinate')) return buildFieldModel(syntax);
  for (const statement of syntax.statements) {
    const what = statement.kind === 'variable' ? statement.isScalar && '"scalar"' : needsDomain.get(statement.kind);
    if (what)
      throw new InputError(
        `${what} needs a domain. Add one, as in "domain x in [0, 1]", or remove this line.`,
        statement.place,
      );
  }
  return compile(buildSystem(syntax));
}

function read(source: ModelSource, options: ReadingOptions): AnyModel {
  const syntax = rewriteEvolution(parseSource(source), options);
  const model = build(syntax);
  return Object.assign(model, evolutionOutline(syntax, model));
}

/** Reads, checks and compiles a model of any kind. Throws an `InputError` that has the place of the fault. */
export function readAnyModel(source: ModelSource, options: ReadingOptions = {}): AnyModel {
  const key = `${source.format} ${options.withClock ?? false} ${source.text}`;
  const model = recent.get(key) ?? read(source, options);
  recent.delete(key);
  recent.set(key, model);
  if (recent.size > cacheSize) recent.delete([...recent.keys()][0]);
  return model;
}

/** As `readAnyModel`, for a model that must have no domain. */
export function readModel(source: ModelSource): Model {
  const model = readAnyModel(source);
  if (model.kind === 'ode') return model;
  throw new InputError('A model on a domain cannot be used here. Give one whose unknowns are numbers.');
}
