<script setup lang="ts">
import { computed } from 'vue';
import type { Verification } from '../../core/analyses/requests';
import { roundToError } from '../../core/figure/format';
import NameText from '../common/NameText.vue';
import NoticeBar from '../common/NoticeBar.vue';
import NumberText from '../common/NumberText.vue';
import { verdicts } from '../runs/verifications';

const { verification } = defineProps<{ verification: Verification }>();
const verdict = computed(() => verdicts[verification.verdict]);
/** As many columns as fit the pane. */
const perTable = 2;
const tables = computed(() =>
  verification.names.flatMap((_, first, names) =>
    first % perTable ? [] : [names.slice(first, first + perTable).map((name, k) => ({ name, place: first + k }))],
  ),
);
</script>

<template>
  <NoticeBar :level="verdict.level" class="verdict">{{ verdict.words }}</NoticeBar>
  <p class="small">{{ verification.summary }}</p>
  <table v-for="columns in tables" :key="columns[0].place" class="small" aria-label="Values on each grid">
    <thead>
      <tr>
        <th>Grid</th>
        <th v-for="{ name, place } in columns" :key="place"><NameText :name /></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ resolution, values } in verification.grids" :key="resolution">
        <th class="figures">{{ resolution }}</th>
        <td v-for="{ place } in columns" :key="place">
          <NumberText v-if="values" :value="values[place]" :digits="7" /><span v-else class="muted">not found</span>
        </td>
      </tr>
    </tbody>
    <tfoot v-if="verification.limit">
      <tr class="limit">
        <th>Limit</th>
        <td v-for="{ place } in columns" :key="place">
          <NumberText
            :value="roundToError(verification.limit.values[place], verification.limit.errors[place] / 100)"
            :digits="10"
          />
        </td>
      </tr>
      <tr class="muted">
        <th>Error</th>
        <td v-for="{ place } in columns" :key="place">
          ± <NumberText :value="verification.limit.errors[place]" :digits="2" />
        </td>
      </tr>
    </tfoot>
  </table>
</template>

<style scoped>
.notice.verdict {
  padding: 5px 8px;
  border-radius: 6px;
  font-weight: 500;
}

.notice.done {
  padding-left: 0;
}

table {
  border-collapse: collapse;
  text-align: right;
  white-space: nowrap;
}

th {
  color: var(--muted);
  font-weight: 400;
}

th:first-child {
  text-align: left;
}

thead,
tbody {
  border-bottom: 1px solid var(--line);
}

.limit {
  font-weight: 600;
}
</style>
