// Waves that are followed in a time stepper's own variables, and born from and stored in those of the model.
import { lambdaOf, withLambda } from '../continuation/curve';
import { type Periodic } from '../problems/wave/wave-problem';
import type { TimeStepped } from '../solve/newton-krylov/time-step';
import type { Lineage } from './lineage';
import { waveLineage } from './waves';
import { appended } from '../linear/vector';

type Conversion = (state: Float64Array, p: Float64Array) => Float64Array;

/** A wave's state ends with its speed, and a point of a curve with λ. Conversions leave such an entry alone. */
const keepingLast =
  (convert: Conversion): Conversion =>
  (x, p) =>
    appended(convert(x.subarray(0, -1), p), x[x.length - 1]);

export function steppedWaveLineage(base: Periodic, stepping: TimeStepped): Lineage {
  const [plain, stepped] = [base, stepping.problem as Periodic].map(waveLineage);
  const [entered, stored] = [stepping.entered, stepping.stored].map(keepingLast);
  const enteredPoint = keepingLast(entered);
  return {
    ...plain,
    entered,
    stored,
    problemAround: (state, p) => stepped.problemAround(state, p),
    sources: (parent, origin, from) =>
      plain.sources(parent, origin, from).map((source) => {
        const p = parent.parametersAt(origin.x);
        return { ...source, x: enteredPoint(source.x, p), direction: enteredPoint(source.direction, p) };
      }),
    fromSliding: (parent, x) =>
      enteredPoint(withLambda(appended(parent.state(x), 0), lambdaOf(x)), parent.parametersAt(x)),
    shrunk: (x, p) => plain.shrunk(keepingLast(stored)(x, p), p),
  };
}
