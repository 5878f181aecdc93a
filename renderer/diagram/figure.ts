// The figure of the run on show.
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { describeFigure } from '../../core/figure/describe';
import { fullLimits } from '../../core/figure/quantities';
import type { Limits } from '../../core/figure/ticks';
import { useRuns } from '../runs/runs';
import { useTheme } from '../shell/theme';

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
  const zoomed = computed(() => Boolean(settings.value.x?.limits ?? settings.value.y?.limits));

  function showQuantity(axis: AxisName, quantity: string): void {
    runs.changeFigure({ [axis]: { quantity } });
  }

  /** Limits are stored with their quantity, whose default choice may change as the diagram grows. */
  function setLimits(limits: Partial<Record<AxisName, Limits>>): void {
    const current = figure.value;
    const entries = Object.entries(limits) as [AxisName, Limits][];
    if (!current || !entries.every(([, range]) => usable(range))) return;
    runs.changeFigure(
      Object.fromEntries(entries.map(([axis, range]) => [axis, { quantity: current[axis].quantity, limits: range }])),
    );
  }

  function showAll(): void {
    if (figure.value && runs.listed) setLimits({ y: fullLimits(runs.listed, figure.value.y.quantity) });
  }

  /** Scales each axis by its factor about a place given as fractions of the frame, from its bottom left corner. */
  function zoom(factors: Record<AxisName, number>, about = { x: 0.5, y: 0.5 }): void {
    const current = figure.value;
    if (!current) return;
    const scaled = (axis: AxisName): Limits => {
      const [low, high] = current[axis].limits;
      const fixed = low + about[axis] * (high - low);
      return [fixed + (low - fixed) * factors[axis], fixed + (high - fixed) * factors[axis]];
    };
    setLimits({ x: scaled('x'), y: scaled('y') });
  }

  /** Moves the view by fractions of the frame. */
  function pan(by: Record<AxisName, number>): void {
    const current = figure.value;
    if (!current) return;
    const moved = (axis: AxisName): Limits => {
      const [low, high] = current[axis].limits;
      return [low + by[axis] * (high - low), high + by[axis] * (high - low)];
    };
    setLimits({ x: moved('x'), y: moved('y') });
  }

  return { figure, zoomed, showQuantity, setLimits, showAll, zoom, pan };
});
