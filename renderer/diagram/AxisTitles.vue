<script setup lang="ts">
import type { Figure } from '../../core/figure/describe';
import { plainText } from '../../core/figure/format';
import RichText from '../common/RichText.vue';
import type { Frame } from './chart-option';

defineProps<{ figure: Figure; frame: Frame }>();
</script>

<template>
  <RichText class="title across" :runs="figure.x.title" :style="{ left: `${frame.left + frame.width / 2}px` }" />
  <RichText
    class="title down"
    :class="{ turned: plainText(figure.y.title).length > 3 }"
    :runs="figure.y.title"
    :style="{ top: `${frame.top + frame.height / 2}px` }"
  />
  <RichText class="note" :runs="figure.x.note" :style="{ right: '26px', bottom: '6px' }" />
  <RichText class="note" :runs="figure.y.note" :style="{ left: `${frame.left}px`, top: '3px' }" />
</template>

<style scoped>
.title,
.note {
  position: absolute;
  white-space: nowrap;
}

.title {
  font-size: 14px;
  font-weight: 500;
}

.across {
  bottom: 4px;
  transform: translateX(-50%);
}

.down {
  left: 22px;
  transform: translate(-50%, -50%);
}

.turned {
  transform: translate(-50%, -50%) rotate(-90deg);
}

.note {
  color: var(--muted);
  font-size: 12px;
}
</style>
