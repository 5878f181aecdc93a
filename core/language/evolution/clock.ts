// Gives the time t a meaning: the initial time, or a parameter for a simulation to advance.
import { InputError } from '../../errors';
import type { ModelSyntax, Statement } from '../syntax';
import { expressionsIn, mentionsOf, type Role } from './expressions';
import { Formulas } from './formulas';
import { Scope } from './scope';

const forcing = new Set<Role>(['rate', 'equation', 'condition', 'potential', 'source', 'data']);
const fixed = new Set<Role>(['parameter', 'geometry', 'length', 'weight', 'points', 'alpha']);

/** In a model that evolves, an undeclared t is the time, which starts at 0. */
export function withTime(syntax: ModelSyntax): ModelSyntax {
  const { statements, notes } = syntax;
  if (syntax.timeDependence) return { ...syntax, time: 'initial' };
  if (!statements.some(({ kind }) => kind === 'rate')) return syntax;
  if (!mentionsOf(statements).some(({ name }) => name === 't')) return syntax;
  const scope = new Scope(statements);
  const useIn = (accepts: (role: Role) => boolean): ModelSyntax['timeDependence'] =>
    scope.find('t', expressionsIn(statements, accepts))?.place;
  const functions = [...scope.model.functions.values()].filter(({ formals }) => !formals?.includes('t'));
  const others = statements.filter((s) => s.kind !== 'let' || !s.formals);
  const place = scope.find('t', expressionsIn([...others, ...functions]))?.place;
  if (!place) return syntax;

  const misuse = useIn((role) => fixed.has(role));
  if (misuse) {
    const cause = 'Parameters, the domain, its grid and Robin coefficients of vertices cannot depend on the time t.';
    throw new InputError(`${cause} Use t in an equation, a condition or a "let".`, misuse);
  }
  const timeDependence = useIn((role) => forcing.has(role));
  const note = timeDependence
    ? {
        message:
          'The equations use the time "t", so they have no steady states. They can be simulated, and ODEs that repeat in time have a diagram of cycles.',
        place: timeDependence,
      }
    : { message: 'Outside a simulation, the time "t" is 0.', place };
  const time: Statement = { kind: 'let', name: 't', value: new Formulas(place).number(0), place };
  return { ...syntax, statements: [...statements, time], timeDependence, time: 'initial', notes: [...notes, note] };
}

/** Makes the time the last parameter, and drops the note that says it stands still. */
export function withClock(syntax: ModelSyntax): ModelSyntax {
  const time = syntax.statements.find((s) => s.kind === 'let' && s.name === 't' && !s.formals);
  if (!syntax.time || time?.kind !== 'let') return syntax;
  const { name, value, place } = time;
  return {
    ...syntax,
    statements: [...syntax.statements.filter((s) => s !== time), { kind: 'parameter', name, value, place }],
    time: 'parameter',
    notes: syntax.notes.filter((note) => note.place !== (syntax.timeDependence ?? place)),
  };
}
