// Reading single points out of a diagram.
import { branchOf, pointInRow } from '../../core/analyses/assemble';
import type { Diagram, MarkedPoint, SpecialPoint } from '../../core/analyses/records';
import { namedExtras } from '../../core/analyses/report';
import { counted } from '../common/numbers';

export interface PointKey {
  readonly branch: number;
  readonly index: number;
}

export interface Point extends MarkedPoint {
  /** Null if not computed. */
  readonly unstable: number | null;
  readonly special: SpecialPoint | undefined;
}

export const samePoint = (first: PointKey, second: PointKey | null): boolean =>
  first.branch === second?.branch && first.index === second.index;

export { branchOf };

export function readPoint(diagram: Diagram, key: PointKey): Point | null {
  const branch = branchOf(diagram, key.branch);
  const row = branch?.points.indices.indexOf(key.index) ?? -1;
  if (!branch || row < 0) return null;
  return {
    ...pointInRow(diagram.header, branch, row),
    special: diagram.special.find((point) => samePoint(point, key)),
  };
}

/** Every parameter's value at a point, in the model's order. */
export function parametersAt({ header }: Diagram, point: MarkedPoint): [string, number][] {
  const varied = new Map(header.vary.map(({ name }, place) => [name, point.varied[place]]));
  return header.parameterNames.map((name, place) => [name, varied.get(name) ?? header.parameterValues[place]]);
}

export const valuesAt = (diagram: Diagram, point: MarkedPoint): [string, number][] => [
  ...diagram.header.valueNames.map((name, place): [string, number] => [name, point.values[place]]),
  ...Object.entries(namedExtras(diagram, point)),
];

export const countHeading = ({ header }: Diagram): string => (header.countsIndex ? 'Index' : 'Stability');

export function stabilityInWords(
  { header }: Diagram,
  { unstable, special }: { unstable: number | null; special?: SpecialPoint },
): string {
  if (unstable === null || unstable < 0) return 'Not computed';
  if (header.countsIndex) return `Morse index ${unstable}${special ? `, nullity ${special.multiplicity}` : ''}`;
  if (unstable > 0) return `Unstable in ${counted(unstable, 'direction')}`;
  return special ? 'On the edge of stability' : 'Stable';
}
