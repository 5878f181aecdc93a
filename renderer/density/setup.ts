// The way from a file of data to a density: which data the dialog is asking about, and starting the study.
import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { DensityRequest } from '../../core/analyses/density-records';
import type { Study } from '../../core/analyses/study-records';
import type { DataExample, DataFile } from '../../main/protocol';
import { engine } from '../engine/connection';
import { useFileDialogs } from '../files/dialogs';
import { useProject } from '../project/project';
import { attempt } from '../shell/messages';
import { useStudies } from '../studies/studies';

/** A file to be read, or the data and settings of an earlier density. */
export type DataSource = { readonly name: string } & (
  { readonly file: DataFile } | { readonly earlier: DensityRequest }
);

export const useDensitySetup = defineStore('density-setup', () => {
  const source = shallowRef<DataSource | null>(null);
  /** Counts the sources, so that each gets a fresh dialog. */
  const askings = ref(0);
  watch(source, () => askings.value++, { flush: 'sync' });

  function read(file: DataFile): void {
    source.value = { file, name: 'path' in file ? file.path.replace(/^.*[\\/]/, '') : file.name };
  }

  async function choose(): Promise<void> {
    const path = await useFileDialogs().chooseToOpen('data');
    if (path) read({ path });
  }

  function again({ name = '', request }: Study<'density'>): void {
    source.value = { name, earlier: request };
  }

  /** In the open project, or else in a new one. Rejects if it cannot start. */
  async function start(name: string, request: DensityRequest, isWanted = (): boolean => true): Promise<void> {
    const [project, study] = [useProject(), { kind: 'density', name, request } as const];
    if (project.file) await useStudies().start(study, isWanted);
    else await project.createFor(study, name.replace(/\.(csv|tsv|txt)$/i, ''), isWanted);
  }

  let isOpeningExample = false;
  async function startExample({ title, path, settings }: DataExample): Promise<void> {
    if (isOpeningExample) return;
    isOpeningExample = true;
    await attempt(async () => start(title, { data: await engine().readData({ path }, 'samples'), settings }));
    isOpeningExample = false;
  }

  return { source, askings, read, choose, again, start, startExample };
});
