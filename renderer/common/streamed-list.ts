// A list of the project's computations of one sort, and the one on show as its results arrive.
import { computed, type ComputedRef, shallowReactive, shallowRef, type ShallowRef } from 'vue';
import type { RunStatus } from '../../core/project/records';
import type { Progress } from '../../main/protocol';
import { attempt, useMessages } from '../shell/messages';
import { oneAtATime } from './one-at-a-time';

interface Listed {
  readonly id: number;
  readonly status: RunStatus;
  readonly message: string | null;
  /** Of its results. */
  readonly count: number;
}

interface Source<Summary, Shown> {
  title(summary: Summary): string;
  list(): Promise<readonly Summary[]>;
  /** With the next parcel of results joined to those that are known. */
  load(id: number, known: Shown | null): Promise<Shown>;
  resultCount(shown: Shown): number;
  cancel(id: number): Promise<void>;
  remove(id: number): Promise<void>;
}

export interface StreamedList<Summary, Shown> {
  readonly all: ShallowRef<readonly Summary[]>;
  readonly shown: ShallowRef<Shown | null>;
  readonly progress: Map<number, Progress>;
  readonly running: ComputedRef<Summary[]>;
  refresh(): Promise<void>;
  /** For the engine's news. */
  changed(id: number, moved: Progress | null): void;
  show(id: number): Promise<void>;
  close(): void;
  forget(): void;
  cancel(id: number): Promise<void>;
  stop(): Promise<unknown>;
  remove(id: number): Promise<void>;
}

export function streamedList<Summary extends Listed, Shown extends Listed>(
  source: Source<Summary, Shown>,
): StreamedList<Summary, Shown> {
  const all = shallowRef<readonly Summary[]>([]);
  const shown: ShallowRef<Shown | null> = shallowRef(null);
  const progress = shallowReactive(new Map<number, Progress>());
  const running = computed(() => all.value.filter(({ status }) => status === 'running'));
  let wanted: number | null = null;

  async function refreshList(): Promise<void> {
    const listed = await source.list();
    for (const summary of listed) {
      const { id, status, message } = summary;
      const hasJustFailed = status === 'failed' && running.value.some((other) => other.id === id);
      if (hasJustFailed && id !== wanted) useMessages().tell('error', `${source.title(summary)} failed: ${message}`);
    }
    all.value = listed;
  }

  const refresh = oneAtATime(async () => {
    await refreshList();
    for (let id = wanted; id !== null && id === wanted;) {
      const known = shown.value?.id === id ? shown.value : null;
      const loaded = await source.load(id, known);
      if (id !== wanted) return;
      shown.value = loaded;
      const count = source.resultCount(loaded);
      if (count >= loaded.count || count === (known ? source.resultCount(known) : 0)) return;
    }
  });

  function changed(id: number, moved: Progress | null): void {
    if (moved) progress.set(id, moved);
    // It fails only if the project has been closed meanwhile.
    refresh().catch(() => {});
  }

  function close(): void {
    shown.value = wanted = null;
  }

  function forget(): void {
    close();
    all.value = [];
    progress.clear();
  }

  function show(id: number): Promise<void> {
    wanted = id;
    return attempt(refresh);
  }

  function remove(id: number): Promise<void> {
    if (id === wanted) close();
    return attempt(() => source.remove(id).then(refresh));
  }

  const cancel = (id: number): Promise<void> => attempt(() => source.cancel(id));
  const stop = (): Promise<unknown> => Promise.all(running.value.map(({ id }) => cancel(id)));

  return { all, shown, progress, running, refresh, changed, show, close, forget, cancel, stop, remove };
}
