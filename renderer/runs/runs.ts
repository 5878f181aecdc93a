// The project's runs, and the one on show as it grows.
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { applyEvents } from '../../core/analyses/assemble';
import type { CurveKind, DiagramEvent, PointColumns, Variation } from '../../core/analyses/records';
import { withoutBranches } from '../../core/analyses/report';
import type { HomotopySettings } from '../../core/analyses/requests';
import { InputError, toFailure, type Failure } from '../../core/errors';
import type { BranchStyle, FigureSettings, View } from '../../core/figure/settings';
import { axisKeys, chosenView } from '../../core/figure/views';
import type { PointAddress, Run, RunStatus, RunSummary, SavedVerification } from '../../core/project/records';
import { oneAtATime } from '../common/one-at-a-time';
import { connectionState, engine } from '../engine/connection';
import { rangeFault, sameAssignments } from '../project/settings';
import { useWorkspace } from '../project/workspace';
import { useLayout } from '../shell/layout';
import { attempt, useMessages } from '../shell/messages';
import { samePoint } from './points';

/** Events are gathered for this long, so that a fast run is not redrawn for each of them. */
const gatherMilliseconds = 50;

export const useRuns = defineStore('runs', () => {
  const workspace = useWorkspace();
  const all = shallowRef<readonly RunSummary[]>([]);
  const shown = shallowRef<Run | null>(null);
  const progress = shallowReactive(new Map<number, { text: string; fraction: number }>());
  const starting = ref(false);
  /** The run on show is about to be taken up again. */
  const resuming = ref(false);
  /** Why the last run that was asked for did not start. */
  const refusal = ref<string | null>(null);
  /** Events missed while the line was down leave a gap, so none is applied until the run is loaded again. */
  let inStep = true;
  let gathered: DiagramEvent<PointColumns>[] = [];
  let wanted: number | null = null;
  /** Stop was pressed while a run was starting. */
  let withdrawn = false;

  const diagram = computed(() => shown.value?.diagram ?? null);
  const styles = computed(() => shown.value?.styles ?? {});
  const listed = computed(() => diagram.value && withoutBranches(diagram.value, (id) => styles.value[id]?.deleted));
  const running = computed(() => all.value.filter(({ status }) => status === 'running'));
  const growing = computed(() => shown.value?.status === 'running');
  /** The run on show is a homotopy's curve, whose points need not solve the model. */
  const isHomotopy = computed(() => shown.value?.settings.homotopy !== undefined);

  /** What has changed since the run on show was computed. */
  const outdated = computed(() => {
    if (!shown.value) return null;
    if (shown.value.model.text !== workspace.model.text) return 'model';
    return sameAssignments(shown.value.settings.set, workspace.settings.set) ? null : 'parameters';
  });
  const canCompute = computed(() => !growing.value || outdated.value !== null);

  watch(connectionState, () => (inStep = false), { flush: 'sync' });
  watch([() => workspace.model, () => workspace.variations], () => (refusal.value = null), { flush: 'sync' });

  function put(run: Run | null): void {
    gathered = [];
    inStep = true;
    refusal.value = null;
    wanted = run?.id ?? null;
    shown.value = run;
  }

  function update(id: number, changes: Partial<RunSummary>): void {
    all.value = all.value.map((run) => (run.id === id ? { ...run, ...changes } : run));
    if (shown.value?.id === id) shown.value = { ...shown.value, ...changes };
  }

  function draw(): void {
    if (!shown.value || gathered.length === 0) return;
    shown.value = { ...shown.value, diagram: applyEvents(shown.value.diagram, gathered) };
    gathered = [];
  }

  function runEvents(run: number, events: readonly DiagramEvent<PointColumns>[]): void {
    for (const event of events) {
      if (event.type === 'progress') progress.set(run, event);
      else if (inStep && run === shown.value?.id && gathered.push(event) === 1) setTimeout(draw, gatherMilliseconds);
    }
  }

  function runEnded(run: number, status: RunStatus, failure: Failure | null): void {
    draw();
    progress.delete(run);
    update(run, { status, message: failure?.message ?? null });
    if (failure && run !== shown.value?.id) useMessages().tell('error', `Run ${run} failed: ${failure.message}`);
  }

  function forget(): void {
    all.value = [];
    progress.clear();
    put(null);
  }

  async function fetchRun(id: number): Promise<void> {
    wanted = id;
    const run = await engine().loadRun(id);
    if (wanted === id) put(run);
  }

  async function load(project: { runs: readonly RunSummary[]; run: number | null }): Promise<void> {
    all.value = project.runs;
    progress.clear();
    if (project.run === null) put(null);
    else await fetchRun(project.run);
  }

  const show = (run: number): Promise<void> =>
    attempt(() => Promise.all([fetchRun(run), engine().saveWorkspace({ run })]));

  /** Shows a new run, on the vertical axis that the user chose for the last. */
  function begin(run: RunSummary): void {
    const quantity = shown.value?.figure.y?.quantity;
    const keepsAxis = quantity !== undefined && diagram.value?.header.valueNames.includes(quantity);
    all.value = [...all.value, run];
    put({ ...run, diagram: null, styles: {}, figure: {}, verifications: [] });
    if (keepsAxis) changeFigure({ y: { quantity } });
  }

  async function start(request: () => Promise<RunSummary>): Promise<void> {
    if (starting.value) return;
    starting.value = true;
    withdrawn = false;
    refusal.value = null;
    try {
      const run = await request();
      begin(run);
      // Its answer was already on the way.
      if (withdrawn) await cancel(run.id);
    } catch (error) {
      if (withdrawn) useMessages().tell('note', 'Stopped before a first solution was found.');
      else refusal.value = toFailure(error).message;
    }
    starting.value = false;
  }

  async function requestRun(homotopy?: HomotopySettings): Promise<RunSummary> {
    await workspace.settle();
    const { model, settings, variations, failure } = workspace;
    if (failure) {
      useLayout().sideTab = 'model';
      throw new InputError(
        `Mend the model first. ${failure.place ? `Line ${failure.place.line}: ` : ''}${failure.message}`,
      );
    }
    const fault = !homotopy && variations.map(rangeFault).find(Boolean);
    if (fault) throw new InputError(fault);
    if (withdrawn) throw new Error('The computation was stopped.');
    if (homotopy) return engine().compute(model, { set: settings.set, seed: settings.seed, homotopy });
    return engine().compute(model, { ...settings, vary: variations.length > 0 ? variations : undefined });
  }

  async function compute(): Promise<void> {
    if (canCompute.value) await start(requestRun);
  }

  const recompute = (): Promise<void> => start(() => requestRun(shown.value?.settings.homotopy));

  function computeFrom(point: PointAddress, vary: readonly Variation[], curve?: CurveKind): Promise<void> {
    // Values to report solutions at belong to the parameter that was varied before.
    const settings = { ...shown.value?.settings, vary, curve, at: undefined };
    return start(() => engine().computeFrom(point, settings));
  }

  /** Takes the run on show up again. */
  async function resume(request: (run: number) => Promise<RunSummary>, onStart?: () => void): Promise<void> {
    resuming.value = true;
    await attempt(async () => {
      if (!shown.value) return;
      const run = await request(shown.value.id);
      update(run.id, run);
      onStart?.();
    });
    resuming.value = false;
  }

  const extend = (branch: number, low: number, high: number): Promise<void> =>
    resume((run) => engine().extend(run, branch, low, high), resetView);

  function search(): Promise<void> {
    const { searchValues, searchTries } = workspace.settings;
    return resume((run) => engine().search(run, { searchValues, searchTries }));
  }

  const followLeaving = (special: number): Promise<void> => resume((run) => engine().followLeaving(run, special));

  const cancel = (run: number): Promise<void> => attempt(() => engine().cancel(run));

  function stop(): Promise<unknown> {
    withdrawn = starting.value;
    const cancelled = running.value.map(({ id }) => cancel(id));
    return Promise.all([...cancelled, withdrawn && attempt(() => engine().cancelStarting())]);
  }

  function remove(run: number): Promise<void> {
    return attempt(async () => {
      await engine().deleteRun(run);
      all.value = all.value.filter(({ id }) => id !== run);
      if (shown.value?.id !== run) return;
      put(null);
      const latest = all.value.at(-1);
      if (latest) await show(latest.id);
    });
  }

  const unsavedFigures = new Map<number, FigureSettings>();
  const saveFigures = oneAtATime(async () => {
    const figures = [...unsavedFigures];
    unsavedFigures.clear();
    await Promise.all(figures.map(([run, figure]) => engine().saveFigure(run, figure)));
  });

  function changeFigure(changes: FigureSettings): void {
    if (!shown.value) return;
    shown.value = { ...shown.value, figure: { ...shown.value.figure, ...changes } };
    unsavedFigures.set(shown.value.id, shown.value.figure);
    void attempt(saveFigures);
  }

  function resetView(): void {
    const figure = shown.value?.figure;
    if (figure && listed.value) changeFigure(withoutLimits(figure, chosenView(listed.value, figure)));
  }

  function styleBranch(branch: number, style: BranchStyle): void {
    if (!shown.value) return;
    const { id } = shown.value;
    shown.value = { ...shown.value, styles: { ...shown.value.styles, [branch]: style } };
    void attempt(() => engine().styleBranch(id, branch, style));
  }

  function keepVerification(run: number, verification: SavedVerification): void {
    if (shown.value?.id !== run) return;
    const others = shown.value.verifications.filter((other) => !samePoint(other, verification));
    shown.value = { ...shown.value, verifications: [...others, verification] };
  }

  return {
    ...{ all, shown, diagram, styles, listed, progress, starting, refusal, running, growing, outdated, canCompute },
    ...{ runEvents, runEnded, forget, load, show, compute, computeFrom, extend, cancel, stop, remove },
    ...{ start, resume, resuming, search, followLeaving, isHomotopy, recompute },
    ...{ changeFigure, saveFigures, resetView, styleBranch, keepVerification },
  };
});

function withoutLimits(figure: FigureSettings, view: View): FigureSettings {
  return Object.fromEntries(Object.values(axisKeys[view]).map((key) => [key, { quantity: figure[key]?.quantity }]));
}
