<script setup lang="ts">
import { computed } from 'vue';
import type { DensityResult } from '../../core/analyses/density-records';
import { counted } from '../common/numbers';
import NumberText from '../common/NumberText.vue';

const { result, constraints } = defineProps<{
  result: DensityResult;
  /** Their names, in the order of the multipliers. */
  constraints: readonly string[];
}>();
const rows = computed(() => result.multipliers.map((each, place) => ({ ...each, name: constraints[place] })));
const kept = computed(() => rows.value.filter((row) => row.kept));
const discarded = computed(() => rows.value.filter((row) => !row.kept));
</script>

<template>
  <section class="stack" aria-label="Fit">
    <h3 class="heading">Fit</h3>
    <dl class="listing">
      <dt>Constraints met</dt>
      <dd class="figures">{{ kept.length }} of {{ rows.length }}</dd>
      <dt>Moment error on this grid</dt>
      <dd><NumberText :value="result.momentError" :digits="2" /></dd>
      <dt>On the next finer grid</dt>
      <dd v-if="result.finerMomentError === null" class="muted">not computed</dd>
      <dd v-else><NumberText :value="result.finerMomentError" :digits="2" /></dd>
      <dt>Grid</dt>
      <dd class="figures">
        {{ result.pointsPerAxis ? `${result.pointsPerAxis} per axis` : `level ${result.level}` }},
        {{ counted(result.nodeCount, 'node') }}
      </dd>
      <dt>Condition number</dt>
      <dd><NumberText :value="result.condition" :digits="2" /></dd>
      <dt>Entropy</dt>
      <dd><NumberText :value="result.entropy" /></dd>
      <dt>ln <i>Z</i></dt>
      <dd><NumberText :value="result.logZ" /></dd>
    </dl>
  </section>
  <section v-if="discarded.length" class="stack" aria-label="Discarded constraints">
    <h3 class="heading">Discarded constraints</h3>
    <ul class="stack">
      <li v-for="({ name, target, achieved, reason }, place) in discarded" :key="place" class="discarded">
        <b>{{ name }}</b> is <NumberText :value="achieved" />, not <NumberText :value="target" />
        <p class="small">{{ reason }}</p>
      </li>
    </ul>
  </section>
  <section class="stack">
    <h3 class="heading">Multipliers</h3>
    <p class="muted small">
      The density is exp(Σ <i>λ c</i>) / <i>Z</i>, in coordinates that map these ranges onto [−1, 1]. The moments and
      the entropy are in the same coordinates.
    </p>
    <dl class="listing small">
      <template v-for="([low, high], place) in result.ranges" :key="place">
        <dt>{{ result.names[place] }}</dt>
        <dd><NumberText :value="low" :digits="10" /> to <NumberText :value="high" :digits="10" /></dd>
      </template>
    </dl>
    <table class="table" aria-label="Multipliers">
      <thead>
        <tr>
          <th><i>c</i></th>
          <th><i>λ</i></th>
          <th>Moment</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ name, value, target }, place) in kept" :key="place">
          <td class="name">{{ name }}</td>
          <td><NumberText :value aligned /></td>
          <td class="muted"><NumberText :value="target" :digits="4" /></td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.discarded {
  padding: 6px 10px;
  border-radius: var(--radius);
  background: var(--caution-wash);
  overflow-wrap: anywhere;
}

b {
  font-weight: 600;
}

.table :is(th, td) {
  position: static;
  padding: 3px 4px;
  background: none;
}

.table th:nth-child(2) {
  padding-left: 4ch;
}

.table tbody tr:hover {
  cursor: auto;
}

.name {
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
