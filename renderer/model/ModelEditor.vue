<script setup lang="ts">
import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { computed, onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import type { Place } from '../../core/errors';
import NoticeBar from '../common/NoticeBar.vue';
import { useWorkspace } from '../project/workspace';
import { difference, editorExtensions, rangeOf } from './editor';

const workspace = useWorkspace();
const host = useTemplateRef('host');
/** The text that the editor and the workspace last agreed on. */
let agreed = workspace.model.text;

const view = new EditorView({
  doc: agreed,
  extensions: [
    editorExtensions(workspace.model.format, () => workspace.description),
    EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      if (docChanged && !transactions.some((transaction) => transaction.isUserEvent('restore')))
        workspace.editText((agreed = state.doc.toString()));
    }),
  ],
});

const remarks = computed(() =>
  workspace.failure
    ? [{ ...workspace.failure, level: 'error' as const }]
    : (workspace.description?.notes.map((note) => ({ ...note, level: 'note' as const })) ?? []),
);

function markRemarks(): void {
  const marks = remarks.value.flatMap(({ place, message, level }) => {
    const severity = level === 'error' ? level : ('info' as const);
    return place ? [{ ...rangeOf(view.state.doc, place), severity, message }] : [];
  });
  view.dispatch(setDiagnostics(view.state, marks));
}

function showText(text: string): void {
  if (text === agreed) return;
  agreed = text;
  view.dispatch({
    changes: difference(view.state.doc.toString(), text),
    userEvent: 'restore',
    annotations: isolateHistory.of('full'),
  });
}

function goTo(place: Place): void {
  const { from, to } = rangeOf(view.state.doc, place);
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}

watch(() => workspace.model.text, showText);
watch(remarks, markRemarks, { immediate: true });
onMounted(() => host.value?.append(view.dom));
onBeforeUnmount(() => view.destroy());
</script>

<template>
  <div class="fill">
    <div ref="host" class="scroll" />
    <section class="remarks small" aria-label="Remarks on the model" aria-live="polite">
      <NoticeBar v-for="({ level, message, place }, order) in remarks" :key="order" :level>
        <button v-if="place" class="link" @click="goTo(place)">Line {{ place.line }}:</button>
        {{ message }}
      </NoticeBar>
    </section>
  </div>
</template>

<style scoped>
.remarks {
  flex: none;
  max-height: 40%;
  overflow: auto;
}
</style>
