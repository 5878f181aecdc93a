/** Fold, branch point and Hopf point; period doubling and Neimark-Sacker point of a map. */
export type SpecialType = 'LP' | 'BP' | 'HB' | 'PD' | 'NS';

export type Criticality = 'supercritical' | 'subcritical' | 'degenerate';

export type EndReason =
  | 'range'
  | 'closed'
  | 'joined'
  | 'unbounded'
  | 'undefined'
  | 'unresolved'
  | 'wall'
  | 'step-too-small'
  | 'point-limit'
  | 'cancelled'
  | 'interrupted';

export const specialTypeInWords: Readonly<Record<SpecialType, string>> = {
  LP: 'Fold',
  BP: 'Branch point',
  HB: 'Hopf point',
  PD: 'Period doubling',
  NS: 'Neimark-Sacker point',
};

/** Each completes "The branch …". */
export const endReasonInWords: Readonly<Record<EndReason, string>> = {
  range: 'reaches the end of the range',
  closed: 'closes on itself',
  joined: 'joins another branch',
  unbounded: 'grows without bound',
  undefined: 'reaches values where the equations are not defined',
  unresolved: 'becomes too sharp for the grid',
  wall: 'ends where its interface reaches a wall',
  'step-too-small': 'could not be followed further: the step became too small',
  'point-limit': 'reached the limit on the number of points',
  cancelled: 'was stopped',
  interrupted: 'was interrupted before it ended',
};
