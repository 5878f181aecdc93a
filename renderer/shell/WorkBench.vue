<script setup lang="ts">
import { SplitterGroup, SplitterPanel } from 'reka-ui';
import { computed } from 'vue';
import BranchList from '../branches/BranchList.vue';
import ExtendDialog from '../branches/ExtendDialog.vue';
import PaneDivider from '../common/PaneDivider.vue';
import TabbedPane from '../common/TabbedPane.vue';
import DensityDialog from '../density/DensityDialog.vue';
import DiagramPane from '../diagram/DiagramPane.vue';
import ContinueDialog from '../inspector/ContinueDialog.vue';
import CurveDialog from '../inspector/CurveDialog.vue';
import InspectorPane from '../inspector/InspectorPane.vue';
import ModelPane from '../model/ModelPane.vue';
import DeleteRunDialog from '../results/DeleteRunDialog.vue';
import ResultsPane from '../results/ResultsPane.vue';
import { useRuns } from '../runs/runs';
import SimulateDialog from '../simulation/SimulateDialog.vue';
import SimulationDialog from '../simulation/SimulationDialog.vue';
import { useSimulations } from '../simulation/simulations';
import SheetDialog from '../solutions/SheetDialog.vue';
import { useSheets } from '../solutions/sheets';
import SolveDialog from '../solver/SolveDialog.vue';
import SolverView from '../solver/SolverView.vue';
import SpectrumDialog from '../spectrum/SpectrumDialog.vue';
import { useStudies } from '../studies/studies';
import ToolBar from '../toolbar/ToolBar.vue';
import { useLayout } from './layout';

const layout = useLayout();
const runs = useRuns();
const sheets = useSheets();
const simulations = useSimulations();
const studies = useStudies();
const sideTabs = computed(() => [
  { id: 'model', title: 'Model' },
  { id: 'branches', title: 'Branches', count: runs.listed?.branches.length },
]);
</script>

<template>
  <div class="fill">
    <ToolBar />
    <SplitterGroup as="main" class="scroll" direction="horizontal" auto-save-id="columns">
      <SplitterPanel class="side" :default-size="28" :min-size="16">
        <TabbedPane v-model="layout.sideTab" label="Model and branches" :tabs="sideTabs">
          <template #model><ModelPane /></template>
          <template #branches><BranchList /></template>
        </TabbedPane>
      </SplitterPanel>
      <PaneDivider label="Width of the model pane" />
      <SplitterPanel :min-size="25">
        <SplitterGroup direction="vertical" auto-save-id="centre">
          <SplitterPanel :min-size="30"><DiagramPane /></SplitterPanel>
          <PaneDivider label="Height of the diagram" />
          <SplitterPanel :default-size="26" :min-size="8"><ResultsPane /></SplitterPanel>
        </SplitterGroup>
      </SplitterPanel>
      <PaneDivider label="Width of the inspector" />
      <SplitterPanel class="side" :default-size="22" :min-size="14"><InspectorPane /></SplitterPanel>
    </SplitterGroup>
    <ExtendDialog v-if="layout.dialog?.kind === 'extend'" :branch="layout.dialog.branch" />
    <ContinueDialog v-if="layout.dialog?.kind === 'continue'" :point="layout.dialog.point" />
    <CurveDialog v-if="layout.dialog?.kind === 'curve'" :point="layout.dialog.point" :curve="layout.dialog.curve" />
    <SpectrumDialog v-if="layout.dialog?.kind === 'spectrum'" />
    <SheetDialog v-if="sheets.shown" :sheet="sheets.shown" />
    <SimulationDialog v-if="simulations.shown" :key="simulations.shown.id" :simulation="simulations.shown" />
    <DensityDialog v-if="studies.shown?.kind === 'density'" :study="studies.shown" />
    <SimulateDialog
      v-if="layout.dialog?.kind === 'simulate'"
      :origin="layout.dialog.origin"
      :choices="layout.dialog.choices"
    />
    <SolverView v-if="studies.shown?.kind === 'solve'" :key="studies.shown.id" :study="studies.shown" />
    <SolveDialog v-if="layout.dialog?.kind === 'solve'" :choices="layout.dialog.choices" />
    <DeleteRunDialog v-if="layout.dialog?.kind === 'delete-run'" :run="layout.dialog.run" />
  </div>
</template>

<style scoped>
.side {
  background: var(--pane);
}
</style>
