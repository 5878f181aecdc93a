// The open project: starting, opening, saving and closing it, and taking it up again after the engine was lost.
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ModelSource } from '../../core/analyses/requests';
import type { Study } from '../../core/analyses/study-records';
import type { DataFile, OpenProject } from '../../main/protocol';
import { useDensitySetup } from '../density/setup';
import { engine } from '../engine/connection';
import { desktop } from '../engine/desktop';
import { mayHoldData, useFileDialogs } from '../files/dialogs';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';
import { attempt, useMessages } from '../shell/messages';
import { useSimulations } from '../simulation/simulations';
import { useSheets } from '../solutions/sheets';
import { useStudies } from '../studies/studies';
import { template } from './template';
import { useWorkspace } from './workspace';

export const useProject = defineStore('project', () => {
  const workspace = useWorkspace();
  const runs = useRuns();
  const messages = useMessages();
  const dialogs = useFileDialogs();
  const lists = [useSheets(), useSimulations(), useStudies()];

  const file = shallowRef<Pick<OpenProject, 'path' | 'name' | 'draft'> | null>(null);
  /** Whether the engine has said yet if a project is open. */
  const known = ref(false);
  /** Counts the projects opened, so that each gets fresh panes and a fresh editor history. */
  const openings = ref(0);
  /** It holds densities, and no model to show beside them. */
  const isModelless = ref(false);

  /** What files made from the project are called by default. */
  const fileTitle = computed(() => (file.value?.draft && workspace.description?.title) || (file.value?.name ?? ''));

  async function adopt(project: OpenProject): Promise<void> {
    const isBlank = project.model.text === '' && project.runs.length === 0;
    isModelless.value = isBlank && (await engine().studies()).some(({ kind }) => kind === 'density');
    messages.clear();
    useLayout().$patch({ sideTab: 'model', resultsTab: 'special', dialog: null });
    workspace.load(project);
    runs.forget();
    for (const list of lists) list.forget();
    file.value = project;
    openings.value++;
    await Promise.all([runs.load(project), ...lists.map((list) => list.refresh())]);
  }

  /** The project on show stays as it is if the other cannot be had. */
  function switchTo(other: () => Promise<OpenProject>): Promise<void> {
    return attempt(async () => {
      await attempt(workspace.settle);
      await adopt(await other());
    });
  }

  const create = (model: ModelSource, name?: string): Promise<void> => switchTo(() => engine().newProject(model, name));

  /** A file of data leads to the density's dialog, and any other takes the place of the open project. */
  function openFile(source: DataFile): Promise<void> {
    return attempt(async () => {
      const hasPath = 'path' in source;
      const isData = mayHoldData(hasPath ? source.path : source.name) && (await engine().holdsData(source));
      if (isData) useDensitySetup().read(source);
      else await switchTo(() => (hasPath ? engine().open(source.path) : engine().openBytes(source.name, source.bytes)));
    });
  }

  const open = (path: string): Promise<void> => openFile({ path });

  function openDropped(dropped: File): Promise<void> {
    const path = desktop?.pathOfDroppedFile(dropped);
    if (path) return open(path);
    return attempt(async () => openFile({ name: dropped.name, bytes: new Uint8Array(await dropped.arrayBuffer()) }));
  }

  /** Starts a project that holds only this study. If the study cannot start, it rejects and leaves no project. */
  async function createFor(study: Study, name: string, isWanted: () => boolean): Promise<void> {
    const created = await engine().newProject({ text: '', format: 'model' }, name);
    try {
      await engine().startStudy(study);
      if (isWanted()) return await adopt(created);
    } finally {
      if (!file.value) await engine().closeProject();
    }
  }

  function addModel(): void {
    useStudies().close();
    workspace.restore({ model: template, settings: {} });
    useLayout().resultsTab = 'jobs';
    isModelless.value = false;
  }

  async function chooseAndOpen(): Promise<void> {
    const path = await dialogs.chooseToOpen();
    if (path) await open(path);
  }

  function saveAs(): Promise<void> {
    return attempt(async () => {
      const choice = file.value && (await dialogs.chooseToSave(fileTitle.value));
      if (!choice) return;
      await attempt(workspace.settle);
      file.value = await engine().saveAs(choice.path, choice.replace);
      messages.tell('done', `Saved as ${file.value.path}. Changes go to this file from now on.`);
    });
  }

  function close(): Promise<void> {
    return attempt(async () => {
      await attempt(workspace.settle);
      await engine().closeProject();
      file.value = null;
      runs.forget();
      for (const list of lists) list.forget();
    });
  }

  /** After each connection. What was typed meanwhile is newer than what the project holds, and is kept. */
  async function resume(): Promise<void> {
    await attempt(async () => {
      const current = await engine().currentProject();
      if (!file.value) return current && adopt(current);
      await runs.load(current?.path === file.value.path ? current : await engine().open(file.value.path));
      await Promise.all([workspace.settle(), ...lists.map((list) => list.refresh())]);
      const what = desktop ? 'The engine stopped and was restarted.' : 'The connection to the engine is back.';
      messages.tell('warning', `${what} Your text and the points computed so far were kept.`);
    });
    known.value = true;
  }

  return {
    ...{ file, fileTitle, known, openings, isModelless },
    ...{ create, createFor, addModel, open, openDropped, chooseAndOpen, saveAs, close, resume },
  };
});
