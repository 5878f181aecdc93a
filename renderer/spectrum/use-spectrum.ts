// The spectrum of the model in the editor, computed again whenever the question changes.
import { onBeforeUnmount, ref, type Ref, shallowRef, watch } from 'vue';
import type { SpectrumRequest, SpectrumResult } from '../../core/analyses/requests';
import { toFailure } from '../../core/errors';
import { oneAtATime } from '../common/one-at-a-time';
import { engine } from '../engine/connection';
import { attempt } from '../shell/messages';

interface Spectrum {
  readonly result: Ref<SpectrumResult | null>;
  readonly refusal: Ref<string | null>;
  readonly busy: Ref<boolean>;
}

export function useSpectrum(request: Readonly<Ref<SpectrumRequest>>): Spectrum {
  const result = shallowRef<SpectrumResult | null>(null);
  const refusal = ref<string | null>(null);
  const busy = ref(false);

  let isWanted = true;
  onBeforeUnmount(() => {
    isWanted = false;
    if (busy.value) void attempt(() => engine().cancelModelSpectra());
  });

  const compute = oneAtATime(async () => {
    if (!isWanted) return;
    busy.value = true;
    refusal.value = null;
    try {
      result.value = await engine().spectrum(request.value);
    } catch (error) {
      result.value = null;
      refusal.value = toFailure(error).message;
    }
    busy.value = false;
  });
  watch(request, () => compute(), { immediate: true });
  return { result, refusal, busy };
}
