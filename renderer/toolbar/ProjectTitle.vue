<script setup lang="ts">
import { useProject } from '../project/project';
import { useWorkspace } from '../project/workspace';

const project = useProject();
const workspace = useWorkspace();
</script>

<template>
  <div v-if="project.file" class="title" :title="project.file.path">
    <h1 class="clipped">{{ workspace.description?.title ?? project.file.name }}</h1>
    <p class="clipped muted">
      {{
        project.file.draft
          ? 'Draft, kept in recent projects'
          : `Saved as you go in ${project.file.path.split(/[\\/]/).at(-1)}`
      }}
    </p>
  </div>
</template>

<style scoped>
.title {
  flex: 1.6 1 110px;
  min-width: 0;
  max-width: calc(28vw - 39px);
  line-height: 1.25;
}

h1 {
  font-size: 14px;
  font-weight: 600;
}

p {
  font-size: 11px;
}
</style>
