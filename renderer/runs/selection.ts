// The selected point, and what the engine knows about it beyond the diagram.
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { PointPreview } from '../../core/analyses/requests';
import { toFailure } from '../../core/errors';
import type { PointAddress } from '../../core/project/records';
import { oneAtATime } from '../common/one-at-a-time';
import { connectionState, engine } from '../engine/connection';
import { readPoint, samePoint, type PointKey } from './points';
import { useRuns } from './runs';

export const useSelection = defineStore('selection', () => {
  const runs = useRuns();
  const address = shallowRef<PointAddress | null>(null);
  const answer = shallowRef<{ about: PointAddress; details?: PointPreview; failure?: string } | null>(null);

  const point = computed(() => address.value && runs.listed && readPoint(runs.listed, address.value));
  /** The last answer stays on screen, dimmed, until the next comes. */
  const awaited = computed(() => answer.value?.about !== address.value);

  const inspect = oneAtATime(async () => {
    const about = address.value;
    if (!about || connectionState.value !== 'connected') return;
    const found = await engine()
      .inspect(about)
      .then(
        (details) => ({ details }),
        (error: unknown) => ({ failure: toFailure(error).message }),
      );
    if (address.value?.run === about.run) answer.value = { about, ...found };
  });

  function select(key: PointKey | null): void {
    address.value = key && runs.shown && { run: runs.shown.id, branch: key.branch, index: key.index };
    if (!address.value) answer.value = null;
  }

  const isSelected = (key: PointKey): boolean => samePoint(key, address.value);

  watch(address, inspect);
  watch(
    () => runs.shown?.id,
    () => select(null),
    { flush: 'sync' },
  );

  return { address, point, answer, awaited, select, isSelected };
});
