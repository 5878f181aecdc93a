// Points that are being verified on other grids, and those that have been.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Verification } from '../../core/analyses/requests';
import type { PointAddress } from '../../core/project/records';
import { engine } from '../engine/connection';
import { attempt, type Level } from '../shell/messages';
import { samePoint, type PointKey } from './points';
import { useRuns } from './runs';

export const verdicts: Readonly<Record<Verification['verdict'], { readonly words: string; readonly level: Level }>> = {
  confirmed: { words: 'Confirmed on other grids', level: 'done' },
  unresolved: { words: 'Not resolved by these grids', level: 'warning' },
  artefact: { words: 'Probably an artefact', level: 'error' },
};

export const useVerifications = defineStore('verifications', () => {
  const runs = useRuns();
  const underWay = shallowRef<readonly PointAddress[]>([]);

  /** These two ask about the run on show. */
  const of = (key: PointKey): Verification | undefined =>
    runs.shown?.verifications.find((saved) => samePoint(saved, key));
  const jobAt = (key: PointKey): PointAddress | undefined =>
    underWay.value.find((point) => point.run === runs.shown?.id && samePoint(point, key));

  async function verify(point: PointAddress): Promise<void> {
    underWay.value = [...underWay.value, point];
    await attempt(async () => {
      const verification = await engine().verify(point);
      if (verification) runs.keepVerification(point.run, verification);
    });
    underWay.value = underWay.value.filter((other) => other !== point);
  }

  const cancel = (point: PointAddress): Promise<void> => attempt(() => engine().cancelVerify(point));
  const stop = (): Promise<unknown> => Promise.all(underWay.value.map(cancel));

  return { underWay, of, jobAt, verify, cancel, stop };
});
