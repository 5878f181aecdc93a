<script setup lang="ts">
import { watchEffect } from 'vue';
import DensityBench from './density/DensityBench.vue';
import { useDensitySetup } from './density/setup';
import SetupDialog from './density/SetupDialog.vue';
import { stayConnected } from './engine/connection';
import FileChooser from './files/FileChooser.vue';
import FileDrop from './files/FileDrop.vue';
import { useFileDialogs } from './files/dialogs';
import { useProject } from './project/project';
import { useRuns } from './runs/runs';
import { listenForCommands } from './shell/commands';
import ConnectionNotice from './shell/ConnectionNotice.vue';
import { useTheme } from './shell/theme';
import ToastList from './shell/ToastList.vue';
import WorkBench from './shell/WorkBench.vue';
import { useSimulations } from './simulation/simulations';
import { useSheets } from './solutions/sheets';
import StartScreen from './start/StartScreen.vue';
import { useStudies } from './studies/studies';

const project = useProject();
const setup = useDensitySetup();
const dialogs = useFileDialogs();
const { runEvents, runEnded } = useRuns();
const { sheetChanged } = useSheets();
const { changed: simulationChanged } = useSimulations();
const { changed: studyChanged } = useStudies();

useTheme();
listenForCommands();
stayConnected({ runEvents, runEnded, sheetChanged, simulationChanged, studyChanged }, project.resume);
watchEffect(() => (document.title = project.file ? `${project.file.name} – Ramify` : 'Ramify'));
</script>

<template>
  <div class="fill">
    <ConnectionNotice />
    <DensityBench v-if="project.file && project.isModelless" :key="`densities ${project.openings}`" />
    <WorkBench v-else-if="project.file" :key="project.openings" />
    <StartScreen v-else-if="project.known" />
  </div>
  <SetupDialog v-if="setup.source" :key="setup.askings" :source="setup.source" />
  <FileChooser v-if="dialogs.request" :request="dialogs.request" />
  <FileDrop />
  <ToastList />
</template>
