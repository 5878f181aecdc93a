// The two waves at R = 1900 of Mercader, Batiste and Alonso, and Newton's method for them by either route.
import { applyEvents } from '../../../../core/analyses/assemble';
import { computeDiagram, searchDiagram } from '../../../../core/analyses/diagram';
import { enteredState, lineageFor } from '../../../../core/analyses/lineages';
import { prepare } from '../../../../core/analyses/prepare';
import { newtonChord } from '../../../../core/solve/newton-chord';
import { jacobianFree } from '../../../../core/solve/newton-krylov/jacobian-free';
import { appended } from '../../../../core/linear/vector';

export const convection = (grid: string, range = '[1850, 1970]') => ({
  text: `use convection\npar R = 1955 in ${range}\ngrid ${grid}`,
  format: 'model' as const,
});

/** On a grid, and by the explicit Jacobian unless `options` are those of `jacobianFree`. */
export function route(grid: string, R: number, options?) {
  const { problem, parameters } = prepare(convection(grid), [['R', R]]);
  return { home: options ? jacobianFree(problem, options) : problem, parameters };
}

/** The equations around a stored wave, and its state in their variables. */
export function around({ home, parameters }, stored: Float64Array) {
  const state = enteredState(home, { state: stored, parameters, form: 'wave' }).slice();
  return { problem: lineageFor(home, 'wave').problemAround(state, parameters), state };
}

export function solveWave({ home, parameters }, stored: Float64Array) {
  const { problem, state } = around({ home, parameters }, stored);
  const scales = problem.scales(state, parameters);
  const outcome = newtonChord(
    {
      residual: (at, out) => problem.residual(at, parameters, out),
      factorise: (at) => problem.linearise(at, parameters).factorise(scales),
      dot: (a, b) => a.reduce((sum, entry, i) => sum + (entry * b[i]) / scales[i] ** 2, 0),
    },
    state,
    { tolerance: 1e-9, radius: 3, floor: 1e-9 },
  );
  if (typeof outcome === 'string') throw new Error(`Newton's method failed: ${outcome}.`);
  const [Nu, c, Ek] = problem.values(state, parameters);
  return { Nu, c, Ek, state: lineageFor(home, 'wave').stored?.(state, parameters) ?? state };
}

/** A wave of the grid `from` as a guess on the grid `to`. */
export function carried(state: Float64Array, from: string, to: string): Float64Array {
  const [source, target] = [from, to].map((grid) => route(grid, 1900).home as never as { layout });
  return appended(target.layout.adopted(state, source.layout), state.at(-1)!);
}

/** The lower and the upper wave, followed from the onset by the explicit Jacobian. */
export function wavesAt1900(grid: string): Float64Array[] {
  const model = convection(grid);
  const events = [...computeDiagram({ model, settings: { search: false, cycles: false } })];
  const diagram = applyEvents(null, events)!;
  const points = events.flatMap((event) => (event.type === 'points' ? [event.points] : []));
  points.sort((a, b) => a.indices[0] - b.indices[0]);
  const branches = diagram.branches.map((rest) => ({
    ...rest,
    points: { ...rest.points, states: points.flatMap(({ states }) => states) },
  }));
  const settings = { stability: false, at: [1900] };
  const waves: Float64Array[] = [];
  for (const event of searchDiagram({ model, settings, diagram: { ...diagram, branches }, leaving: 1 })) {
    if (event.type === 'points' && event.points.varied[0] === 1900) waves.push(event.points.states[0]);
    if (waves.length === 2) break;
  }
  return waves;
}
