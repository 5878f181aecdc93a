// One axis of a diagram. A logarithmic one holds the logarithms of its limits, its ticks and all that is drawn on it.
import type { Diagram } from '../analyses/records';
import { richName, type RichText } from './format';
import { allQuantities, defaultLimits, periodName, wholeExtent } from './quantities';
import type { AxisSettings } from './settings';
import { logarithmicTicks, niceTicks, type Limits, type Ticks } from './ticks';

export interface Axis extends Ticks {
  readonly quantity: string;
  readonly title: RichText;
  readonly limits: Limits;
  readonly logarithmic?: boolean;
}

export const toAxis = ({ logarithmic }: Axis, value: number): number => (logarithmic ? Math.log10(value) : value);
export const fromAxis = ({ logarithmic }: Axis, place: number): number => (logarithmic ? 10 ** place : place);

/** Periods that differ by more than this factor are on their way to infinity, and would flatten the rest. */
const widestLinear = 20;

/** The limits are those of `diagram`; any quantity of `whole` may be asked for. */
export function describeAxis(
  diagram: Diagram,
  whole: Diagram,
  settings: AxisSettings | undefined,
  fallback: () => string,
): Axis {
  const asked = settings?.quantity;
  const known = asked !== undefined && allQuantities(whole).includes(asked);
  const quantity = known ? asked : fallback();
  const title = richName(quantity);
  // Limits that were meant for a quantity this diagram lacks are dropped with it.
  const [low, high] = (known || asked === undefined ? settings?.limits : undefined) ?? [0, 0];
  const isChosen = low < high && Number.isFinite(high - low);

  const [least, most] = quantity === periodName(diagram.header) ? wholeExtent(diagram, quantity) : [0, 0];
  if (least > 0 && most > widestLinear * least && (!isChosen || low > 0)) {
    const room = (most / least) ** 0.07;
    const [from, to] = (isChosen ? [low, high] : [least / room, most * room]).map(Math.log10);
    return { quantity, title, limits: [from, to], logarithmic: true, ...logarithmicTicks([from, to]) };
  }
  const limits: Limits = isChosen ? [low, high] : defaultLimits(diagram, quantity);
  return { quantity, title, limits, ...niceTicks(limits) };
}
