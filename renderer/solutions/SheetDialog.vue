<script setup lang="ts">
import { Download, GitBranchPlus, X } from '@lucide/vue';
import { groups } from 'd3-array';
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { computed, ref } from 'vue';
import { branchColour, branchName } from '../../core/figure/appearance';
import type { LoadedSheet } from '../../main/protocol';
import type { ActionGroup } from '../common/action';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import NameSelect from '../common/NameSelect.vue';
import NameText from '../common/NameText.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { counted } from '../common/numbers';
import NumberText from '../common/NumberText.vue';
import ValueList from '../common/ValueList.vue';
import { exportActions, exportPart } from '../files/export';
import GraphStyleToggle from '../inspector/GraphStyleToggle.vue';
import PictureImage from '../inspector/PictureImage.vue';
import { useWorkspace } from '../project/workspace';
import { readPoint } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useTheme } from '../shell/theme';
import { useLayout } from '../shell/layout';
import SheetFooter from './SheetFooter.vue';
import { useSheets } from './sheets';
import SolutionCard from './SolutionCard.vue';
import { withoutRounding } from './tidy';

const { sheet } = defineProps<{ sheet: LoadedSheet }>();
const [sheets, runs, workspace, theme] = [useSheets(), useRuns(), useWorkspace(), useTheme()];
const point = computed(() => sheet.point && runs.diagram && readPoint(runs.diagram, sheet.point));
const views = computed(() => withoutRounding(sheet.views));
const families = computed(() => groups(sheet.solutions.keys(), (place) => sheet.solutions[place].family));

const clicked = ref(0);
const chosen = computed(() => (clicked.value < sheet.solutions.length ? clicked.value : 0));
const solution = computed(() => sheet.solutions.at(chosen.value));
const pictures = computed(() => {
  const view = views.value.at(chosen.value);
  return view?.kind === 'fields' ? view.pictures : [];
});
const titles = computed(() => pictures.value.map(({ title }) => title));
const shown = ref(0);

function branchOf(place: number): { name: string; colour: string } | null {
  const id = sheet.branches[place];
  if (id === null) return null;
  const style = runs.styles[id];
  return {
    name: branchName(id, style) + (style?.deleted ? ' (deleted)' : ''),
    colour: branchColour(id, style, theme.name),
  };
}

const undrawn = computed(() => sheet.branches.filter((id) => id === null).length);
/** Without a point, following starts a run, whose parameter is chosen for the text in the editor. */
const canFollow = computed(() => sheet.point || (workspace.variation && sheet.model.text === workspace.model.text));

const exports = computed(() => {
  const group = (subject: string, kind: 'figure' | 'data', only?: number): ActionGroup => ({
    actions: exportActions(subject, kind, (format) =>
      exportPart(
        { sheet: sheet.id, format, style: useLayout().graphStyle, solution: only },
        only === undefined ? 'solutions' : `solution ${only + 1}`,
      ),
    ),
  });
  const values = group('All values', 'data');
  if (pictures.value.length === 0) return [values];
  return [
    group('All pictures', 'figure'),
    values,
    group('This solution', 'figure', chosen.value),
    group('Its data', 'data', chosen.value),
  ];
});
</script>

<template>
  <DialogRoot open @update:open="sheets.close()">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="floating dialog stack sheet" :aria-describedby="undefined">
        <header class="row">
          <DialogTitle>
            {{ counted(sheet.solutions.length, 'solution') }} found<template v-if="point && runs.diagram">
              at <NameText :name="runs.diagram.header.vary[0].name" /> =
              <NumberText :value="point.varied[0]" :digits="7"
            /></template>
          </DialogTitle>
          <span class="grow muted">{{ sheet.point && undrawn ? `${undrawn} not on a drawn branch` : '' }}</span>
          <NameSelect
            v-if="titles.length > 1"
            label="Picture"
            :names="titles"
            plain
            :model-value="titles[shown]"
            @update:model-value="shown = titles.indexOf($event)"
          />
          <GraphStyleToggle v-if="pictures[shown]?.graph" />
          <ActionMenu v-if="solution" :groups="exports"
            ><IconButton :icon="Download" label="Export the solutions"
          /></ActionMenu>
          <IconButton :icon="X" label="Close" @click="sheets.close()" />
        </header>
        <NoticeBar v-if="sheet.message" level="error" role="alert">{{ sheet.message }}</NoticeBar>
        <NoticeBar v-for="warning in sheet.warnings" :key="warning" level="warning" class="small">{{
          warning
        }}</NoticeBar>
        <div class="sheet-body">
          <ul class="families" aria-label="Solutions">
            <li v-for="[family, places] in families" :key="family" :class="{ copies: places.length > 1 }">
              <SolutionCard
                v-for="place in places"
                :key="place"
                :view="views[place]"
                :number="place + 1"
                :shown
                :branch="branchOf(place)"
                :aria-pressed="place === chosen"
                @click="clicked = place"
              />
              <p v-if="places.length > 1" class="muted small">{{ places.length }} symmetric copies</p>
            </li>
          </ul>
          <section v-if="solution" class="stack" aria-label="Chosen solution">
            <div class="row">
              <h3 class="grow">Solution {{ chosen + 1 }}</h3>
              <p v-if="branchOf(chosen)" class="muted clipped">On {{ branchOf(chosen)?.name }}</p>
              <button
                v-else-if="canFollow"
                class="button primary"
                :disabled="runs.growing"
                :title="runs.growing ? 'Wait until the diagram is finished, or stop it' : undefined"
                @click="sheets.follow(sheet, chosen)"
              >
                <GitBranchPlus />Follow this branch
              </button>
            </div>
            <PictureImage
              v-if="pictures[shown]"
              :picture="pictures[shown]"
              :features="[]"
              :tallest="340"
              :scale="0.85"
            />
            <ValueList
              :entries="sheet.valueNames.map((name, place) => [name, solution?.values[place] ?? NaN])"
              :digits="10"
            />
            <p class="muted small">Residual of the equations: <NumberText :value="solution.residual" :digits="1" /></p>
          </section>
        </div>
        <SheetFooter :key="`${sheet.id} ${sheet.tries}`" :sheet />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.sheet h3 {
  font-weight: 600;
  line-height: 28px;
}

.sheet-body {
  display: flex;
  flex: 1;
  min-height: 0;
  border: solid var(--line);
  border-width: 1px 0;
}

.sheet-body > section {
  flex: 0 0 36%;
  padding: 12px 0 12px 16px;
  overflow: auto;
  border-left: 1px solid var(--line);
}

.families {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  align-content: start;
  align-items: start;
  gap: 8px;
  padding: 12px 8px 12px 0;
  overflow: auto;
}

.families > li {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 6px;
  padding: 6px;
  border-radius: 12px;
}

.families .copies {
  background: var(--hover);
}

/* A line of its own, which does not widen the family. */
.families p {
  width: 0;
  min-width: 100%;
  padding-left: 4px;
}
</style>
