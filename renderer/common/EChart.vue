<script setup lang="ts">
import { LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { init, use, type ECharts, type EChartsCoreOption } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { onBeforeUnmount, useTemplateRef, watchPostEffect } from 'vue';
import type { Size } from '../../core/figure/labels';

use([LineChart, ScatterChart, GridComponent, SVGRenderer]);

const { option, size } = defineProps<{ option: EChartsCoreOption; size: Size }>();
const host = useTemplateRef('host');
let chart: ECharts | undefined;

watchPostEffect(() => {
  if (!host.value || size.width <= 0 || size.height <= 0) return;
  chart ??= init(host.value, null, { renderer: 'svg', ...size });
  if (chart.getWidth() !== size.width || chart.getHeight() !== size.height) chart.resize({ ...size });
  chart.setOption({ animation: false, ...option }, { notMerge: true });
});
onBeforeUnmount(() => chart?.dispose());
</script>

<template>
  <div ref="host" class="chart" aria-hidden="true" />
</template>

<style scoped>
.chart {
  position: absolute;
  inset: 0;
  pointer-events: none;
}
</style>
