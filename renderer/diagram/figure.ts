// The figure of the run on show.
import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import { fromAxis } from '../../core/figure/axis';
import { describeFigure } from '../../core/figure/describe';
import { withoutBranches } from '../../core/analyses/report';
import { fullLimits } from '../../core/figure/quantities';
import type { Limits } from '../../core/figure/ticks';
import { axisKeys, viewOfKind, viewsOf } from '../../core/figure/views';
import { branchOf } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';
import { useTheme } from '../shell/theme';
import { drawnPoint } from './picking';

export type AxisName = 'x' | 'y';

/** Narrower limits than this, relative to their size, would show rounding errors alone. */
const narrowest = 1e-12;
const usable = ([low, high]: Limits): boolean =>
  Number.isFinite(high - low) && high - low > narrowest * Math.max(Math.abs(low), Math.abs(high), 1e-280);

export const useFigure = defineStore('figure', () => {
  const runs = useRuns();
  const theme = useTheme();
  const settings = computed(() => runs.shown?.figure ?? {});
  const figure = computed(() => runs.diagram && describeFigure(runs.diagram, runs.styles, settings.value, theme.name));
  const views = computed(() => (runs.listed ? viewsOf(runs.listed) : []));
  const keys = computed(() => axisKeys[figure.value?.view ?? 'branches']);
  const zoomed = computed(() => Object.values(keys.value).some((key) => settings.value[key]?.limits));

  // A point that is chosen in a list may lie in the other figure.
  const selection = useSelection();
  watch(
    () => selection.address,
    (point) => {
      if (!point || !figure.value || !runs.diagram || drawnPoint(figure.value, point)) return;
      const view = viewOfKind(branchOf(runs.diagram, point.branch)?.kind);
      if (view !== figure.value.view) runs.changeFigure({ view });
    },
  );

  function showQuantity(axis: AxisName, quantity: string): void {
    runs.changeFigure({ [keys.value[axis]]: { quantity } });
  }

  /** Limits are stored with their quantity, whose default choice may change as the diagram grows. */
  function setLimits(limits: Partial<Record<AxisName, Limits>>): void {
    const current = figure.value;
    const entries = Object.entries(limits) as [AxisName, Limits][];
    if (!current || !entries.every(([, range]) => usable(range))) return;
    runs.changeFigure(
      Object.fromEntries(
        entries.map(([axis, range]) => [keys.value[axis], { quantity: current[axis].quantity, limits: range }]),
      ),
    );
  }

  /** Moves the ends of both axes as they are drawn, which on a logarithmic axis is not as they are stored. */
  function moveEnds(move: (end: number, limits: Limits, axis: AxisName) => number): void {
    const current = figure.value;
    if (!current) return;
    const [x, y] = (['x', 'y'] as const).map((name): Limits => {
      const axis = current[name];
      const [low, high] = axis.limits.map((end) => fromAxis(axis, move(end, axis.limits, name)));
      return axis.logarithmic && low === 0 ? [NaN, NaN] : [low, high];
    });
    setLimits({ x, y });
  }

  function showAll(): void {
    const [current, { listed }] = [figure.value, runs];
    if (!current || !listed) return;
    const shown = withoutBranches(listed, (id) => viewOfKind(branchOf(listed, id)?.kind) !== current.view);
    setLimits({ y: fullLimits(shown, current.y.quantity) });
  }

  /** Scales each axis by its factor about a place given as fractions of the frame, from its bottom left corner. */
  function zoom(factors: Record<AxisName, number>, about = { x: 0.5, y: 0.5 }): void {
    moveEnds((end, [low, high], axis) => {
      const fixed = low + about[axis] * (high - low);
      return fixed + (end - fixed) * factors[axis];
    });
  }

  /** Moves the view by fractions of the frame. */
  function pan(by: Record<AxisName, number>): void {
    moveEnds((end, [low, high], axis) => end + by[axis] * (high - low));
  }

  return { figure, views, zoomed, showQuantity, setLimits, showAll, zoom, pan };
});
