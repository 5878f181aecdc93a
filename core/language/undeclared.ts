import { InputError, type Place } from '../errors';
import type { Declarations } from './declarations';
import { splitDerivative } from './field/derivative-names';
import { builtInConstants, builtInFunctions } from './functions';
import { closest } from './wording';

const otherSpellings = new Map(
  Object.entries({ heaviside: 'heav', step: 'heav', sgn: 'sign', arcsin: 'asin', arccos: 'acos', arctan: 'atan' }),
);

/** Two declared names that were written with nothing between them. */
function asProduct(name: string, known: ReadonlySet<string>): string | undefined {
  for (let cut = 1; cut < name.length; cut++) {
    const parts = [name.slice(0, cut), name.slice(cut)];
    if (parts.every((part) => known.has(part))) return parts.join('*');
  }
  return undefined;
}

export function undeclaredName(name: string, place: Place, model: Declarations, formals: Iterable<string>): InputError {
  const refuse = (message: string): InputError => new InputError(message, place);
  if (name === 't') {
    return refuse(
      'The time t belongs to differential equations in time, and this model has none. ' +
        'Replace it by a parameter, or declare t if it is not time.',
    );
  }
  if (model.functions.has(name) || builtInFunctions.has(name)) {
    return refuse(`"${name}" is a function. Give its argument in brackets, as in ${name}(x) or ${name}(x)^2.`);
  }
  const [, evolving] = /^(.+)_t+$/.exec(name) ?? [];
  if (model.coordinates.length > 0 ? model.values.has(evolving) : name.endsWith("'")) {
    const mend = `Give it one equation, as in ${name} = …, and use that right-hand side here.`;
    return refuse(`The highest derivative in time, ${name}, may stand only in its own equation. ${mend}`);
  }
  const coordinates = model.coordinates.map((coordinate) => coordinate.name);
  const [, stem = name] = /^(.+)_[^_]+$/.exec(name) ?? [];
  if (coordinates.length > 0 && model.unknowns.some((unknown) => unknown.name === stem)) {
    const derivatives = coordinates.map((coordinate) => `${stem}_${coordinate}`).join(' and ');
    return refuse(`Unknown name "${name}". Derivatives of a field are written like ${derivatives}.`);
  }
  const field = splitDerivative(name, coordinates, (base) => !/'|_/.test(base))?.base;
  if (field) {
    const mend = `Declare it with "var ${field}", or give its evolution as ${field}_t = …`;
    return refuse(`${name} is a derivative in space, but there is no field "${field}". ${mend}`);
  }
  const known = new Set([...formals, ...coordinates, ...model.values.keys(), ...builtInConstants.keys()]);
  const guess = asProduct(name, known) ?? closest(name, known);
  let mend = `Declare it with "par ${name} = …", "let ${name} = …" or "var ${name}".`;
  if (name === 'e') mend = `Write exp(1) for Euler's number, or declare it with "par e = …".`;
  else if (evolving && coordinates.length > 0) mend = `Write ${evolving}_t = … for an evolution equation.`;
  else if (evolving) mend = `Write ${evolving}' = … for an evolution equation, or add a "domain" for a field.`;
  else if (name === 'title') mend = 'Write a title with no "=", as in: title Lorenz';
  else if (/^param/i.test(name)) mend = 'Did you mean "par"?';
  else if (guess) mend = `Did you mean "${guess}"?`;
  return refuse(`Unknown name "${name}". ${mend}`);
}

export function undeclaredFunction(name: string, place: Place, model: Declarations): InputError {
  if (model.values.has(name)) {
    return new InputError(`"${name}" is not a function. Write ${name}*(…) for a product.`, place);
  }
  const candidates = [...model.functions.keys(), ...builtInFunctions.keys(), ...model.values.keys()];
  if (['re', 'im', 'conj', 'arg'].includes(name)) {
    const cause = `"${name}" takes one complex argument, in an evolution that uses the imaginary unit i.`;
    return new InputError(`${cause} Remove it, or define it with "let ${name}(x) = …".`, place);
  }
  const guess = name === 'pow' ? 'x^y' : (otherSpellings.get(name.toLowerCase()) ?? closest(name, candidates));
  const mend = guess ? `Did you mean "${guess}"?` : `Define it with "let ${name}(x) = …".`;
  return new InputError(`Unknown function "${name}". ${mend}`, place);
}
