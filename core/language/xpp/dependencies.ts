import type { Place } from '../../errors';
import type { Definition } from './declarations';
import type { Resolved } from './resolve';
import type { Obstacle } from './unsupported';

/** What formulas rest on, through any number of fixed variables and functions. */
export class Dependencies {
  readonly obstacle: (formula: Resolved) => Obstacle | undefined;
  readonly time: (formula: Resolved) => Place | undefined;
  readonly unknown: (formula: Resolved) => Definition | undefined;
  private readonly users = new Map<Definition, Definition[]>();

  /** `formulas` holds every definition but the unknowns: to use an unknown is not to use its equation. */
  constructor(private readonly formulas: ReadonlyMap<Definition, Resolved>) {
    for (const definition of formulas.keys()) this.users.set(definition, []);
    for (const [user, { uses }] of formulas) for (const used of uses) this.users.get(used)?.push(user);
    this.obstacle = this.inherited(({ obstacle }) => obstacle);
    this.time = this.inherited(({ time }) => time);
    this.unknown = this.inherited(({ uses }) => [...uses].find((used) => !formulas.has(used)));
  }

  /** Every definition that is needed to evaluate `roots`. */
  neededBy(roots: readonly Resolved[]): Set<Definition> {
    const needed = new Set(roots.flatMap(({ uses }) => [...uses]));
    for (const definition of needed) for (const used of this.formulas.get(definition)?.uses ?? []) needed.add(used);
    return needed;
  }

  /** Extends a trait that a formula may have itself to the formulas that use it. */
  private inherited<Trait>(own: (formula: Resolved) => Trait | undefined): (formula: Resolved) => Trait | undefined {
    const traits = new Map<Definition, Trait>();
    for (const [definition, formula] of this.formulas) {
      const trait = own(formula);
      if (trait) traits.set(definition, trait);
    }
    for (const [definition, trait] of traits) {
      for (const user of this.users.get(definition) ?? []) if (!traits.has(user)) traits.set(user, trait);
    }
    return (formula) => own(formula) ?? [...formula.uses].map((used) => traits.get(used)).find(Boolean);
  }
}
