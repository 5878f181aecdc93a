import type { CodimensionTwo } from '../solve/plane';

export type { CodimensionTwo };

/** The stepper knows a fold or a branch point of cycles as 'LP' or 'BP', like any other. */
export type SpecialType = 'LP' | 'BP' | 'HB' | 'PD' | 'NS' | 'LPC' | 'BPC' | CodimensionTwo;

export const ofCycles: Readonly<Partial<Record<SpecialType, SpecialType>>> = { LP: 'LPC', BP: 'BPC' };

/** A special point's type as the stepper knows it. */
export const toStepper = (type: SpecialType): SpecialType => (type === 'LPC' ? 'LP' : type === 'BPC' ? 'BP' : type);

export type Criticality = 'supercritical' | 'subcritical' | 'degenerate';

export type EndReason =
  | 'range'
  | 'closed'
  | 'joined'
  | 'unbounded'
  | 'undefined'
  | 'unresolved'
  | 'wall'
  | 'homoclinic'
  | 'heteroclinic'
  | 'SNIC'
  | 'period'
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
  LPC: 'Fold of cycles',
  BPC: 'Branch point of cycles',
  BT: 'Bogdanov-Takens point',
  CP: 'Cusp',
  GH: 'Generalised Hopf point',
  ZH: 'Zero-Hopf point',
  HH: 'Double Hopf point',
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
  homoclinic: 'ends in a homoclinic orbit',
  heteroclinic: 'ends in a heteroclinic loop',
  SNIC: 'ends at a saddle-node on the cycle',
  period: 'has a period that grows without bound',
  'step-too-small': 'could not be followed further: the step became too small',
  'point-limit': 'reached the limit on the number of points',
  cancelled: 'was stopped',
  interrupted: 'was interrupted before it ended',
};
