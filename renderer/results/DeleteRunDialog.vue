<script setup lang="ts">
import ModalDialog from '../common/ModalDialog.vue';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';

const { run } = defineProps<{ run: number }>();
const runs = useRuns();
const layout = useLayout();

function remove(): void {
  layout.dialog = null;
  void runs.remove(run);
}
</script>

<template>
  <ModalDialog
    :title="`Delete run ${run}?`"
    description="Its diagram and its copy of the model are removed from the project. This cannot be undone."
    action="Delete"
    @confirm="remove"
    @cancel="layout.dialog = null"
  />
</template>
