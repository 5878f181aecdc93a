<script setup lang="ts">
import { ChartColumn, FilePlus, FolderOpen } from '@lucide/vue';
import { shallowRef, watch } from 'vue';
import type { DataExample, Example, RecentProject } from '../../main/protocol';
import logo from '../../resources/icons/icon.svg';
import { useDensitySetup } from '../density/setup';
import { connectionState, engine } from '../engine/connection';
import { useProject } from '../project/project';
import { template } from '../project/template';
import { useWorkspace } from '../project/workspace';
import { attempt } from '../shell/messages';
import ThemeMenu from '../shell/ThemeMenu.vue';
import { startSolving } from '../solver/solving';
import ExampleCard from './ExampleCard.vue';
import RecentList from './RecentList.vue';

const project = useProject();
const setup = useDensitySetup();
const dataExamples = shallowRef<readonly DataExample[]>([]);
const examples = shallowRef<readonly Example[]>([]);
const recent = shallowRef<readonly RecentProject[]>([]);
const headings: Record<Example['section'], string> = {
  equations: 'ODEs and algebraic equations',
  fields: 'PDEs and boundary value problems',
  flows: 'Flows',
};

async function fetchLists(): Promise<void> {
  [examples.value, dataExamples.value, recent.value] = await Promise.all([
    engine().examples(),
    engine().dataExamples(),
    engine().recentProjects(),
  ]);
}

async function open({ model, title, solve, vary }: Example): Promise<void> {
  await project.create(model, title);
  if (vary && project.file) useWorkspace().changeSettings({ vary });
  if (solve && project.file) await attempt(() => startSolving(solve));
}

watch(connectionState, () => attempt(fetchLists), { immediate: true });
</script>

<template>
  <main class="start">
    <aside class="stack">
      <header class="row">
        <img :src="logo" alt="" width="36" height="36" />
        <h1 class="grow">Ramify</h1>
        <ThemeMenu />
      </header>
      <p class="muted">Type the equations, get the whole bifurcation diagram.</p>
      <div class="row starts">
        <button class="button primary grow" @click="project.create(template)"><FilePlus />New model</button>
        <button class="button grow" @click="project.chooseAndOpen()"><FolderOpen />Open…</button>
        <button class="button wide" @click="setup.choose()"><ChartColumn />Density from data…</button>
      </div>
      <RecentList :recent />
      <p class="muted small">
        You can also drop a project, a .model file, an XPP .ode file or a CSV file of data on this window.
      </p>
    </aside>
    <section class="scroll" aria-labelledby="examples">
      <h2 id="examples">Start from an example</h2>
      <template v-for="(heading, section) in examples.length ? headings : {}" :key="section">
        <h3 class="muted">{{ heading }}</h3>
        <ul class="gallery">
          <li v-for="example in examples.filter((other) => other.section === section)" :key="example.id">
            <ExampleCard :example @click="open(example)" />
          </li>
        </ul>
      </template>
      <template v-if="dataExamples.length">
        <h3 class="muted">Densities from data</h3>
        <ul class="gallery">
          <li v-for="example in dataExamples" :key="example.id">
            <ExampleCard :example @click="setup.startExample(example)" />
          </li>
        </ul>
      </template>
    </section>
  </main>
</template>

<style scoped>
.start {
  display: flex;
  flex: 1;
  min-height: 0;
}

aside {
  flex: 0 0 290px;
  min-width: 0;
  padding: 28px 22px 18px;
  border-right: 1px solid var(--line);
  background: var(--pane);
}

header {
  gap: 10px;
}

h1 {
  font-size: 22px;
  font-weight: 600;
  letter-spacing: -0.02em;
}

.starts {
  flex: none;
  flex-wrap: wrap;
  margin: 10px 0 18px;
}

.starts .button {
  flex: 1;
  height: 32px;
}

.starts .wide {
  flex-basis: 100%;
}

section {
  padding: 34px 32px;
}

h2 {
  margin-bottom: 18px;
  font-size: 16px;
  font-weight: 600;
}

h3 {
  font-weight: 600;
}

.gallery {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
  gap: 16px;
  margin: 10px 0 30px;
}
</style>
