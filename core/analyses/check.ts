import { toFailure } from '../errors';
import { readAnyModel } from '../language/read-model';
import { typesetModel } from '../language/typeset';
import { stateSize } from '../problems/problem-of';
import { defaultVariation } from './prepare';
import type { CheckResult, ModelSource } from './requests';

/** Describes a model, or says what is wrong with it. */
export function checkModel(source: ModelSource): CheckResult {
  try {
    const model = readAnyModel(source);
    const { title = null, parameters, dynamics, notes } = model;
    const speed = model.kind === 'field' && model.wave ? [model.wave.name] : [];
    const [unknowns, measures] = [[...model.unknowns, ...speed], model.measures.slice(speed.length)];
    const [vary, typeset] = [defaultVariation(model), typesetModel(source)];
    const graph = model.kind === 'graph' && { graph: model.shape(model.parameterValues(new Map())) };
    const size = stateSize(model);
    return { model: { title, unknowns, size, parameters, measures, dynamics, vary, ...graph, typeset, notes } };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}
