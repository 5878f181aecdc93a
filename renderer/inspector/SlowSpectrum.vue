<script setup lang="ts">
// The spectrum of a large problem, which comes after the rest. Leaving the point cancels it.
import { LoaderCircle } from '@lucide/vue';
import { onBeforeUnmount, ref, shallowRef } from 'vue';
import { toFailure } from '../../core/errors';
import type { Spectrum } from '../../core/figure/multiplier-plot';
import type { PointAddress } from '../../core/project/records';
import NoticeBar from '../common/NoticeBar.vue';
import { connectionState, engine } from '../engine/connection';
import SpectrumView from './SpectrumView.vue';

const { point, unasked } = defineProps<{ point: PointAddress; unasked: boolean; crossing: number }>();
/** The inspector makes a new instance for each point. */
const address = { ...point };
/** A point that is only passed on a walk along the branch costs nothing. */
const restMilliseconds = 250;
const spectrum = shallowRef<Spectrum | null>(null);
const failure = ref<string | null>(null);
const awaited = ref(unasked);

async function ask(): Promise<void> {
  awaited.value = true;
  failure.value = null;
  try {
    spectrum.value = await engine().inspectSpectrum(address);
  } catch (error) {
    failure.value = toFailure(error).message;
  }
  awaited.value = false;
}

const timer = unasked ? setTimeout(ask, restMilliseconds) : undefined;
onBeforeUnmount(() => {
  clearTimeout(timer);
  // If the project has been closed meanwhile, that has cancelled it.
  if (awaited.value && connectionState.value === 'connected')
    engine()
      .cancelSpectrum(address)
      .catch(() => {});
});
</script>

<template>
  <SpectrumView v-if="spectrum" :spectrum :crossing />
  <template v-else>
    <h3 class="heading">Eigenvalues</h3>
    <NoticeBar v-if="failure" level="error">{{ failure }}</NoticeBar>
    <p v-if="awaited" class="row muted"><LoaderCircle class="spin" />Finding the leading ones…</p>
    <p v-else><button class="button" @click="ask">Compute eigenvalues</button></p>
  </template>
</template>
