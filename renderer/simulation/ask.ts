// The ways into the dialog that starts a simulation.
import type { PointAddress } from '../../core/project/records';
import { useLayout } from '../shell/layout';

/** Enough to leave an unstable state, and too little to leave a stable one. */
const smallNudge = 1e-3;
/** A frame without pictures is small, and an oscillation needs many. */
const framesWithoutPictures = 2000;

/** From a point of a diagram, or with null from the model's initial values. */
export function askToSimulate(origin: PointAddress | null, hasPictures: boolean): void {
  const choices = { nudge: origin ? smallNudge : 0, frames: hasPictures ? undefined : framesWithoutPictures };
  useLayout().dialog = { kind: 'simulate', origin, choices };
}
