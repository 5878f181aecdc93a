<script setup lang="ts">
import NoticeBar from '../common/NoticeBar.vue';
import { formatTime } from '../common/time';
import { useRuns } from '../runs/runs';
import { useMessages } from '../shell/messages';

const runs = useRuns();
const messages = useMessages();
</script>

<template>
  <ul aria-label="Messages">
    <li v-for="(warning, place) in runs.diagram?.warnings" :key="`warning ${place}`">
      <NoticeBar level="warning">{{ warning }}</NoticeBar>
    </li>
    <li v-for="{ id, level, text, time } in messages.log" :key="id">
      <NoticeBar :level>
        {{ text }}
        <template #actions
          ><span class="muted small figures">{{ formatTime(time) }}</span></template
        >
      </NoticeBar>
    </li>
  </ul>
  <p v-if="!messages.log.length && !runs.diagram?.warnings.length" class="empty">No warnings or errors.</p>
</template>

<style scoped>
li {
  border-bottom: 1px solid var(--line);
}
</style>
