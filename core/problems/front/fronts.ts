// From a model with `wave speed c` on an interval to its problem.
import { ComputationError, InputError } from '../../errors';
import type { FieldModel } from '../../language/field/field-model';
import type { Problem } from '../../solve/problem';
import { Grids } from '../field/grids';
import { fieldScales } from '../field/scales';
import { fieldStateSize } from '../field/steady-fields';
import { structureOf } from '../field/structure';
import type { Anchor } from '../ode/hold-laws';
import { frontAt, type FrontFamily, type FrontProblem } from './front-problem';
import { roughGuess, survey } from './rough-guess';
import { type Wave, waveFrom } from './settle';
import { appended } from '../../linear/vector';

/** No coarser spectral grid is chosen: on it a wave would stick to the nodes. */
const leastResolution = 72;
/** A simulated frame catches up with the wave so many times faster than the wave passes its own width. */
const steeringRate = 30;

export const hasFronts = ({ wave, coordinates }: FieldModel): boolean =>
  wave !== undefined && !coordinates[wave.axis].periodic;

export function frontStateSize(model: FieldModel, length?: number): number {
  return fieldStateSize(model.frame(0), length && length - 1) + 1;
}

const withGuessedSpeed = (model: FieldModel, p: Float64Array): Float64Array => appended(p, model.wave?.guess(p) ?? 0);

/** On Chebyshev nodes the frame's term is not skew, and breeds unstable modes in an equation of second order in time. */
const spurnsChebyshev = ({ grid, velocities }: FieldModel): boolean =>
  grid?.method === 'chebyshev' && velocities !== undefined;

function frameOf(model: FieldModel): FieldModel {
  const { method = 'legendre', sizes = [], place = model.coordinates[0].place } = model.grid ?? {};
  return { ...model.frame(0), grid: { method: spurnsChebyshev(model) ? 'legendre' : method, sizes, place } };
}

export function frontRemarks(model: FieldModel): string[] {
  if (!spurnsChebyshev(model)) return [];
  return [
    'A Chebyshev grid would show false instabilities of this wave, so the Legendre grid of the same degree is used.',
  ];
}

/** Its guess is the model's own. */
function familyOf(model: FieldModel): FrontFamily {
  const structure = structureOf(frameOf(model));
  const scales = fieldScales(structure);
  const { sizes, focus } = survey(structure, scales, withGuessedSpeed(model, model.parameterValues(new Map())));
  const grids = new Grids(structure, model.grid ? undefined : focus);
  return {
    frames: { structure, grids, scales, laws: [], typicalSizes: sizes, problems: new Map() },
    place: focus.centre,
    sizes,
    problems: new Map(),
    guess({ frame }, p) {
      const [discretisation, moving] = [frame.discretisation(), withGuessedSpeed(model, p)];
      return appended(discretisation.layout.pack(roughGuess(discretisation, moving, focus)), moving[p.length]);
    },
  };
}

/** The problem on the anchor's grid, or on the first. */
function firstProblem(family: FrontFamily, anchor?: Anchor): FrontProblem {
  const { grids } = family.frames;
  const [first] = grids.ladder.find(([resolution]) => resolution >= leastResolution) ?? grids.ladder[0];
  const resolution = anchor ? grids.resolutionOf(anchor.state.length - 1) : first;
  if (resolution !== undefined) return frontAt(family, resolution);
  throw new InputError('The point lies on no grid of this model. Choose a point computed from this model.');
}

function refuseUniform(model: FieldModel, { problem, u }: Wave, p: Float64Array): void {
  const outline = problem.outline();
  if (outline.steepness(outline.slopes(problem.load(u, p))).some((value) => value > 1e-12)) return;
  const [u0, x] = [model.fields[0], model.coordinates[0].name];
  throw new InputError(
    `A wave needs a guess that has a step or a bump inside the domain, such as "init ${u0} = tanh(${x})" or ` +
      `"init ${u0} = exp(-${x}^2)", or different values at the two ends.`,
    model.wave?.place,
  );
}

function noWave(): never {
  throw new ComputationError(
    'No travelling wave was found: the guess dies out, runs into an end of the domain or does not settle. There may be no ' +
      'wave at these parameter values. Try other values, a longer domain, or a wider or closer guess with "init". ' +
      "A front that invades an unstable state, as Fisher's does, has a whole range of speeds, and none can be singled out.",
  );
}

/** The problem whose guess is the wave that the model's guess leads to, on a grid that shows it; or else the `anchor`. */
export function steadyFronts(model: FieldModel, p: Float64Array, anchor?: Anchor): Problem {
  model.checkGeometry(p);
  const rough = familyOf(model);
  const waves = new Map<string, Wave | undefined>();
  const family: FrontFamily = {
    ...rough,
    problems: new Map(),
    guess({ grid }, at) {
      const { problem, u } = waveAt(at) ?? noWave();
      return problem.grid.resolution === grid.resolution ? u.slice() : problem.grid.at(grid.resolution).transfer(u);
    },
  };
  const first = firstProblem(family, anchor);
  function waveAt(at: Float64Array): Wave | undefined {
    if (anchor) return { problem: first, u: anchor.state };
    const key = at.join();
    if (!waves.has(key)) waves.set(key, waveFrom({ problem: first, u: rough.guess(first, at) }, at));
    return waves.get(key);
  }
  if (!anchor) refuseUniform(model, { problem: first, u: rough.guess(first, p) }, p);
  return waveAt(p)?.problem ?? first;
}

/** The equations in a frame that follows the solution, from the model's own guess or from the `anchor`. */
export function evolvingFronts(model: FieldModel, p: Float64Array, anchor?: Anchor): Problem {
  model.checkGeometry(p);
  const family = familyOf(model);
  const problem = firstProblem(family, anchor);
  const u = anchor?.state ?? problem.guess(p);
  if (!anchor) refuseUniform(model, { problem, u }, p);
  const { width, centre } = problem.outline().spread(problem.load(u, p));
  const gain = (steeringRate * problem.speedScale(u, p)) / (width || 1);
  const steering = { speed: u[problem.size - 1], gain };
  return frontAt({ ...family, place: centre || family.place, steering, problems: new Map() }, problem.grid.resolution);
}
