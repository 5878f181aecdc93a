import { InputError, type Place } from '../../errors';
import type { ModelSyntax, Statement } from '../syntax';
import { type BoundaryCondition, onInterval, readBoundaryConditions } from './boundary-problem';
import type { Declarations, Definition } from './declarations';
import { Dependencies } from './dependencies';
import { numberAt } from './formula';
import { type Resolved, Resolver } from './resolve';
import { readStatements } from './statements';
import { describe, refusal } from './unsupported';

const defaultTotal = 20;

/** Reads the text of an XPP `.ode` file, with the meaning that xppaut gives it. */
export function parseXpp(text: string): ModelSyntax {
  return new Translation(readStatements(text)).syntax();
}

class Translation {
  private readonly resolver: Resolver;
  /** Every definition but those of the unknowns. */
  private readonly formulas = new Map<Definition, Resolved>();
  private readonly rates = new Map<Definition, Resolved>();
  private readonly constraints: Resolved[];
  private readonly equations: Resolved[];
  private readonly dependencies: Dependencies;
  /** The definitions on which the equations rest. */
  private readonly needed: Set<Definition>;
  /** From t0 to t0 + total. */
  private readonly interval: readonly number[];
  /** Empty unless the file is a boundary value problem. */
  private readonly conditions: readonly BoundaryCondition[];
  /** Parameters that are built into the shape of a formula. */
  private readonly counts = new Set<Definition>();

  constructor(private readonly file: Declarations) {
    this.resolver = new Resolver(file);
    for (const definition of file.definitions) {
      const { role, value, formals, construct, place } = definition;
      if (role === 'solved') continue;
      const formula = this.resolver.resolve(value, formals);
      if (construct) formula.obstacle = { construct, place };
      (role === 'state' ? this.rates : this.formulas).set(definition, formula);
    }
    this.constraints = file.constraints.map((constraint) => this.resolver.resolve(constraint));
    this.equations = [...this.rates.values(), ...this.constraints];
    this.dependencies = new Dependencies(this.formulas);
    const start = this.option('t0') ?? 0;
    this.interval = [start, start + (this.option('total') ?? defaultTotal)];
    const usesTime = this.equations.some(this.dependencies.time);
    this.conditions = readBoundaryConditions(file, this.resolver, this.dependencies, usesTime, this.interval);
    this.needed = this.dependencies.neededBy([...this.equations, ...this.conditions.map(({ formula }) => formula)]);
  }

  syntax(): ModelSyntax {
    if (this.equations.length === 0) {
      throw new InputError("The file has no equations. Write one such as x'=a-x^2.", { line: 1, column: 1, length: 1 });
    }
    this.refuseObstacles();
    this.checkOrderOfEvaluation();
    const timeDependence = this.isOnInterval ? undefined : this.equations.map(this.dependencies.time).find(Boolean);
    if (timeDependence)
      this.file.note('The equations use the time "t", so they have no steady states.', timeDependence);
    // Parameters are made last, once `counts` is complete.
    const uses = [
      ...this.unknowns(),
      ...this.initials(),
      ...this.measures(),
      ...this.lets(timeDependence),
      ...this.boundary(),
    ];
    const statements = [...this.parameters(), ...uses];
    return {
      statements: this.isOnInterval ? onInterval(statements, this.interval, this.conditions[0].place) : statements,
      ignoresCase: true,
      defaultRange: this.range('parmin', 'parmax') ?? this.range('autoxmin', 'autoxmax'),
      timeDependence,
      notes: this.file.notes.sort((a, b) => a.place.line - b.place.line),
    };
  }

  private get isOnInterval(): boolean {
    return this.conditions.length > 0;
  }

  private *boundary(): Generator<Statement> {
    for (const { formula, end, place } of this.conditions) {
      const at = { name: 't', value: numberAt(this.interval[end], place), place };
      yield { kind: 'condition', at, left: this.keep(formula), right: numberAt(0, place), place };
    }
  }

  private refuseObstacles(): void {
    const matters = (name: string): boolean => {
      const target = this.resolver.find(name);
      return target !== undefined && (this.rates.has(target) || this.needed.has(target));
    };
    const [first] = [
      ...this.equations.flatMap((equation) => this.dependencies.obstacle(equation) ?? []),
      ...this.file.events.filter(({ targets }) => targets.some(matters)),
    ].sort((a, b) => a.place.line - b.place.line);
    if (first) throw refusal(first);
    for (const event of this.file.events) {
      this.file.note(`${describe(event)} is left out: it changes nothing that the equations use.`, event.place);
    }
  }

  /** XPP evaluates derived parameters once, and fixed variables in the order of the file. */
  private checkOrderOfEvaluation(): void {
    const evaluated = new Set<Definition>();
    for (const [definition, formula] of this.formulas) {
      const { role, name, place } = definition;
      evaluated.add(definition);
      if (!this.needed.has(definition)) continue;
      const unknown = role === 'derived' && this.dependencies.unknown(formula);
      if (unknown) {
        throw new InputError(
          `The derived parameter "${name}" uses the unknown "${unknown.name}", which XPP reads only once. Remove the "!", or use a number.`,
          place,
        );
      }
      const later = role === 'fixed' && [...formula.uses].find((used) => used.role === 'fixed' && !evaluated.has(used));
      if (later) {
        this.file.note(
          `"${name}" uses "${later.name}" before line ${later.place.line} defines it. The current value is used, where XPP would take that of the step before.`,
          place,
        );
      }
    }
  }

  private *unknowns(): Generator<Statement> {
    const kind = this.file.isMap ? 'next' : 'rate';
    for (const [{ name, place }, formula] of this.rates) yield { kind, name, place, value: this.keep(formula) };
    for (const { role, name, place } of this.file.definitions)
      if (role === 'solved') yield { kind: 'variable', name, place };
    for (const constraint of this.constraints) {
      const { place } = constraint.value;
      yield { kind: 'equation', left: this.keep(constraint), right: numberAt(0, place), place };
    }
  }

  private initials(): Iterable<Statement> {
    const { definitions, initials, arrayInitials } = this.file;
    const latest = new Map<string, Statement>();
    for (const initial of [...definitions.filter(({ role }) => role === 'solved'), ...initials, ...arrayInitials]) {
      const { place } = initial;
      const name = this.resolver.find(initial.name)?.name ?? initial.name;
      const formula = this.resolver.resolve(initial.value);
      const { obstacle, time, unknown } = this.dependencies;
      if (obstacle(formula) ?? time(formula) ?? unknown(formula)) {
        this.file.note(`The initial value of "${name}" is left out: it needs more than parameters and numbers.`, place);
      } else latest.set(name, { kind: 'init', name, place, value: this.keep(formula) });
    }
    return latest.values();
  }

  private *measures(): Generator<Statement> {
    const shown = this.file.definitions.filter(({ role }) => ['state', 'solved', 'parameter'].includes(role));
    const taken = new Set(['pi', ...shown.map(({ name }) => name.toLowerCase())]);
    for (const { name: label, place, value } of this.file.auxiliaries) {
      const formula = this.resolver.resolve(value);
      const obstacle = this.dependencies.obstacle(formula);
      if (obstacle || (!this.isOnInterval && this.dependencies.time(formula))) {
        this.file.note(
          `The aux "${label}" is left out: it uses ${obstacle ? describe(obstacle) : 'the time t'}.`,
          place,
        );
        continue;
      }
      const name = [label, `${label}_aux`].find((choice) => !taken.has(choice.toLowerCase()));
      if (name === undefined) throw new InputError(`The name "${label}" is taken. Rename this aux.`, place);
      taken.add(name.toLowerCase());
      yield { kind: 'measure', name, place, value: this.keep(formula) };
    }
  }

  private *lets(time: Place | undefined): Generator<Statement> {
    if (time) yield { kind: 'let', name: 't', place: time, value: numberAt(this.interval[0], time) };
    for (const [{ role, name, formals, place }, formula] of this.formulas) {
      const { obstacle } = formula;
      if (obstacle) this.file.note(`${describe(obstacle)} is left out: the equations do not use it.`, obstacle.place);
      if (role === 'parameter' || this.dependencies.obstacle(formula)) continue;
      if (time || this.isOnInterval || !this.dependencies.time(formula))
        yield { kind: 'let', name, formals, place, value: this.keep(formula) };
    }
  }

  private *parameters(): Generator<Statement> {
    for (const definition of this.file.definitions) {
      const { role, name, place, value } = definition;
      if (role !== 'parameter') continue;
      const isCount = this.counts.has(definition);
      if (isCount) this.file.note(`"${name}" is a constant here, since it sets the extent of a sum or a shift.`, place);
      yield { kind: isCount ? 'let' : 'parameter', name, place, value };
    }
  }

  private keep({ value, counts }: Resolved): Resolved['value'] {
    for (const parameter of counts) this.counts.add(parameter);
    return value;
  }

  private option(name: string): number | undefined {
    const value = parseFloat(this.file.options.get(name) ?? '');
    return Number.isFinite(value) ? value : undefined;
  }

  /** An end that is not given has XPP's default. */
  private range(lowName: string, highName: string): [number, number] | undefined {
    const [low, high] = [this.option(lowName), this.option(highName)];
    if (low === undefined && high === undefined) return undefined;
    const range: [number, number] = [low ?? 0, high ?? 2];
    return range[0] < range[1] ? range : undefined;
  }
}
