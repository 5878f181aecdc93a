/** Bounds on a model, far above what people write, so that a runaway text is refused at once. */
export const limits = {
  characters: 2_000_000,
  nameLength: 200,
  /** Brackets, signs and powers inside one another. */
  nesting: 200,
  /** Operations copied when functions are written out at their calls. */
  expansion: 400_000,
  /** Operations visited while the Jacobian is formed. */
  jacobianWork: 5_000_000,
  /** The order of a derivative in space. */
  order: 4,
  /** Fields and scalars on a domain. */
  fields: 200,
  /** Boundary conditions, and equations on a domain. */
  conditions: 1000,
  /** Functions that differentiate or integrate their arguments, inside one another. */
  operatorNesting: 8,
  /** Edges of a metric graph. */
  edges: 100_000,
  /** Edges that differ from one another in potential, source or guess. */
  edgeFormulas: 2000,
} as const;
