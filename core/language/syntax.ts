import type { Place } from '../errors';

/** Model text, and the language it is written in. */
export interface ModelSource {
  readonly text: string;
  readonly format: 'model' | 'xpp';
}

/** Comparisons and logic give 1 or 0. */
export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=' | '==' | '!=' | 'and' | 'or';

/** A name keeps its primes. On a domain, a prime after a bracket is a call of `'`. */
export type Expression = { readonly place: Place } & (
  | { readonly kind: 'number'; readonly value: number; readonly digits: string }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'negate'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] }
);

/** The `x = 0` of `at x = 0:`. A condition without one holds on the whole boundary. */
export interface Location {
  readonly name: string;
  readonly value: Expression;
  readonly place: Place;
}

export const edgeClauses = ['length', 'weight', 'potential', 'source', 'guess', 'points'] as const;
export const vertexConditions = ['kirchhoff', 'robin', 'dirichlet'] as const;
export type EdgeClause = (typeof edgeClauses)[number];
/** When a complex model is made real, `guess` keeps the real part and `imaginaryGuess` takes the other. */
export type Clauses = Readonly<Partial<Record<EdgeClause | 'imaginaryGuess', Expression>>>;

/** `place` is that of the name, where the statement has one. */
export type Statement = { readonly place: Place } & (
  | { readonly kind: 'title'; readonly text: string }
  | {
      readonly kind: 'parameter';
      readonly name: string;
      readonly value: Expression;
      readonly range?: readonly [Expression, Expression];
    }
  | { readonly kind: 'let'; readonly name: string; readonly formals?: readonly string[]; readonly value: Expression }
  | { readonly kind: 'rate' | 'next' | 'init' | 'measure'; readonly name: string; readonly value: Expression }
  | { readonly kind: 'variable'; readonly name: string; readonly isScalar?: boolean; readonly isSpeed?: boolean }
  | { readonly kind: 'use'; readonly name: string }
  | { readonly kind: 'grid'; readonly method?: string; readonly sizes: readonly Expression[] }
  | {
      readonly kind: 'coordinate';
      readonly name: string;
      readonly ends: readonly [Expression, Expression];
      readonly periodic: boolean;
    }
  | {
      readonly kind: 'edge';
      readonly name?: string;
      readonly ends: readonly [string, string];
      readonly clauses: Clauses;
    }
  | {
      /** `edge 3: weight 2`, which changes an edge made elsewhere. */
      readonly kind: 'amendment';
      readonly edge: string;
      readonly clauses: Clauses;
    }
  | {
      readonly kind: 'vertex';
      readonly name: string;
      readonly condition?: (typeof vertexConditions)[number];
      readonly alpha?: Expression;
      readonly data?: Expression;
      readonly imaginaryData?: Expression;
      readonly position?: readonly Expression[];
    }
  | { readonly kind: 'graph'; readonly template: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'condition'; readonly at?: Location; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'equation'; readonly left: Expression; readonly right: Expression }
);

/** What both readers give. The order of statements fixes the order of unknowns and parameters, and nothing else. */
export interface ModelSyntax {
  readonly statements: readonly Statement[];
  /** Names given from outside (`--set`, `--vary`) match in any case, as in XPP. */
  readonly ignoresCase: boolean;
  /** A range for whichever parameter is varied, when that has none of its own. */
  readonly defaultRange?: readonly [number, number];
  /** Where the equations use the time t, if they do. The statements then define t as the initial time. */
  readonly timeDependence?: Place;
  /** Left by `rewriteEvolution`: what the statements make of the time t, if anything uses it. */
  readonly time?: 'initial' | 'parameter';
  /** Left by `rewriteEvolution`: as in `ModelOutline`, but by name. */
  readonly velocities?: readonly (readonly [position: string, velocity: string])[];
  readonly complex?: readonly { readonly name: string; readonly re: string; readonly im: string }[];
  /** Things the reader passed over that the user should know of. */
  readonly notes: readonly { readonly message: string; readonly place: Place }[];
}
