<script setup lang="ts">
import NameText from '../common/NameText.vue';
import NumberText from '../common/NumberText.vue';

/** `extras` are the period, each value's least, and each value's greatest. */
defineProps<{ names: readonly string[]; extras: Float64Array }>();
const mostListed = 200;
</script>

<template>
  <table aria-label="Extremes">
    <thead>
      <tr class="muted">
        <td />
        <th scope="col">Min</th>
        <th scope="col">Max</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(name, place) in names.slice(0, mostListed)" :key="name">
        <th scope="row" class="muted"><NameText :name /></th>
        <td v-for="side in [0, 1]" :key="side">
          <NumberText :value="extras[1 + side * names.length + place]" :digits="7" />
        </td>
      </tr>
    </tbody>
  </table>
  <p v-if="names.length > mostListed" class="muted small">
    and {{ names.length - mostListed }} more, which “Copy values” includes
  </p>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
}

th,
td {
  padding: 1px 0 1px 8px;
  font-weight: normal;
  text-align: right;
}

th[scope='row'] {
  padding-left: 0;
  text-align: left;
  overflow-wrap: anywhere;
}
</style>
