// The axes and curves of a figure, as ECharts takes them. No text of the user's goes through ECharts.
import type { EChartsCoreOption } from 'echarts/core';
import { lineStyles } from '../../core/figure/appearance';
import { oneWayParts } from '../../core/figure/clip';
import type { Curve, Figure, Position } from '../../core/figure/describe';
import { textWidth } from '../../core/figure/format';
import { visibleStretches, type Size } from '../../core/figure/labels';
import { chartAxis, themeColour } from '../common/chart-axis';

/** The plotting area within the pane, in pixels. */
export interface Frame extends Size {
  readonly left: number;
  readonly top: number;
}

const tickSize = 12;

export function frameOf({ y }: Figure, pane: Size): Frame {
  // Room for five digits is always left, so that the frame holds still during a zoom.
  const left = 40 + Math.ceil(tickSize * Math.max(3, ...y.ticks.map(({ text }) => textWidth(text))));
  const top = 22;
  return { left, top, width: Math.max(1, pane.width - left - 26), height: Math.max(1, pane.height - top - 48) };
}

const gap = [null, null];

/** Where a curve retraces itself, parts that start from the same side have their dashes in step. */
const leftToRight = (part: Position[]): Position[] => (part[0][0] > part[part.length - 1][0] ? part.reverse() : part);

/** Dashed lines that overlap would fill each other's gaps and pass for solid, so each is drawn on a blank one. */
function seriesOf(figure: Figure, frame: Size, { pieces, colour }: Curve): object[] {
  const onAxes = ([x, y]: Position): Position => [x / frame.width, 1 - y / frame.height];
  return Object.entries(lineStyles).flatMap(([stability, { width, dash }]) => {
    const stretches = pieces
      .filter((piece) => piece.stability === stability)
      .flatMap((piece) => visibleStretches(figure, frame, piece));
    if (stretches.length === 0) return [];
    const lone = stretches.filter((stretch) => stretch.length === 1).map(([point]) => onAxes(point));
    const line = {
      type: 'line',
      data: stretches.flatMap(oneWayParts).flatMap((part) => [...leftToRight(part).map(onAxes), gap]),
      lineStyle: { color: colour, width, type: dash.length ? dash : 'solid', join: 'round' },
      z: stability === 'stable' ? 3 : 2,
      showSymbol: false,
      clip: false,
      silent: true,
    };
    const blank = { ...line, lineStyle: { color: themeColour('surface'), width: width + 0.6 } };
    const dots = { type: 'scatter', data: lone, color: colour, symbolSize: 2 * width };
    return [...(dash.length ? [blank] : []), line, ...(lone.length ? [dots] : [])];
  });
}

export function chartOption(figure: Figure, frame: Frame): EChartsCoreOption {
  return {
    grid: { ...frame, outerBoundsMode: 'none' },
    xAxis: chartAxis(figure.x.limits, figure.x, tickSize),
    yAxis: chartAxis(figure.y.limits, figure.y, tickSize),
    series: figure.curves.flatMap((curve) => seriesOf(figure, frame, curve)),
  };
}
