// Reads `bdry` lines as a boundary value problem in t, where they make one.
import type { Place } from '../../errors';
import type { Expression, Statement } from '../syntax';
import { counted } from '../wording';
import type { Declarations } from './declarations';
import type { Dependencies } from './dependencies';
import { numberAt, parseFormula } from './formula';
import type { Resolved, Resolver } from './resolve';

export interface BoundaryCondition {
  readonly formula: Resolved;
  readonly end: 0 | 1;
  readonly place: Place;
}

export const callAt = (name: string, operand: Expression): Expression => ({
  kind: 'call',
  name,
  operands: [operand],
  place: operand.place,
});

/** x − x' or x' − x. */
const isPeriodic = (text: string): boolean => /^\(?(?:([\w.]+)-\1'|([\w.]+)'-\2)\)?$/i.test(text.replaceAll(' ', ''));

/** Why the `bdry` lines only accompany an ODE, if they do. */
function objection(file: Declarations, usesTime: boolean, [start, end]: readonly number[]): string | undefined {
  const texts = file.boundaries.map(({ text }) => text);
  const states = file.definitions.filter(({ role }) => role === 'state').length;
  if (file.isMap || file.constraints.length > 0) return 'they need a file of differential equations alone';
  if (texts.length !== states)
    return `a boundary value problem needs ${counted(states, 'condition')}, one for each equation, but the file has ${texts.length}`;
  if (texts.some((text) => /hom_bcs/i.test(text))) return '"hom_bcs" is not supported';
  if (!usesTime && texts.every(isPeriodic)) return 'they ask for a periodic orbit, but leave its phase free';
  return start < end ? undefined : '"total" is not positive';
}

/** The conditions on [t0, t0 + total]; or none, with a note if the file has some. */
export function readBoundaryConditions(
  file: Declarations,
  resolver: Resolver,
  dependencies: Dependencies,
  usesTime: boolean,
  interval: readonly number[],
): BoundaryCondition[] {
  if (file.boundaries.length === 0) return [];
  let reason = objection(file, usesTime, interval);
  const conditions: BoundaryCondition[] = [];
  for (const passage of reason ? [] : file.boundaries) {
    const [value, place] = [parseFormula(passage), passage.place()];
    let primes = 0;
    const joined = resolver.resolve(value, [], (name, at) => {
      if (name === 't') return numberAt(interval[1], at);
      primes++;
      return callAt(name, numberAt(interval[1], at));
    });
    const readsLeft = dependencies.unknown(joined) !== undefined;
    if (dependencies.obstacle(joined)) reason = `the one on line ${place.line} is more than a formula`;
    else if (!readsLeft && primes === 0) reason = `the one on line ${place.line} holds no variable`;
    else if (readsLeft || dependencies.time(joined)) conditions.push({ formula: joined, end: 0, place });
    else
      conditions.push({
        formula: resolver.resolve(value, [], (name, at) => ({ kind: 'name', name, place: at })),
        end: 1,
        place,
      });
  }
  if (!reason) return conditions;
  file.note(
    `The boundary conditions ("bdry") are not used: ${reason}. The file is read as a system in time.`,
    file.boundaries[0].place(),
  );
  return [];
}

/** Makes the statements of an ODE those of fields in t. Variables and auxiliaries are measured at the left end. */
export function onInterval(statements: readonly Statement[], interval: readonly number[], place: Place): Statement[] {
  const [start, end] = interval.map((value) => numberAt(value, place));
  const names = new Set(statements.flatMap((s) => ('name' in s ? [s.name] : [])));
  const unused = (name: string): string => (names.has(name) ? unused(`${name}_`) : name);
  const states = statements.flatMap((s) => (s.kind === 'rate' ? [s] : []));
  return [
    { kind: 'coordinate', name: 't', ends: [start, end], periodic: false, place },
    ...states.map(({ name, place }): Statement => ({ kind: 'measure', name, place, value: callAt(name, start) })),
    ...states.map(({ name, place }): Statement => ({
      kind: 'measure',
      name: unused(`${name}_max`),
      place,
      value: callAt('max', { kind: 'name', name, place }),
    })),
    ...statements.flatMap((statement): Statement[] => {
      if (statement.kind !== 'rate' && statement.kind !== 'measure') return [statement];
      const { name, value, place } = statement;
      if (statement.kind === 'rate')
        return [
          { kind: 'variable', name, place },
          { kind: 'equation', left: { kind: 'name', name: `${name}'`, place }, right: value, place },
        ];
      const profile = unused(`${name}_profile`);
      return [
        { kind: 'let', name: profile, value, place },
        { kind: 'measure', name, value: callAt(profile, start), place },
      ];
    }),
  ];
}
