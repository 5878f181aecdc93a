<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import NoticeBar from '../common/NoticeBar.vue';
import { connectionState } from '../engine/connection';
import { desktop } from '../engine/desktop';
</script>

<template>
  <NoticeBar v-if="connectionState === 'lost'" level="warning" role="alert">
    <template v-if="desktop">
      <b>The engine stopped and is restarting.</b> Your text and the points computed so far are kept.
    </template>
    <template v-else>
      <b>The connection to the engine is lost.</b> Trying again; your text stays here meanwhile. If
      <code>ramify serve</code> has ended, start it again and open the address it prints.
    </template>
    <template #actions><LoaderCircle class="spin muted" /></template>
  </NoticeBar>
</template>
