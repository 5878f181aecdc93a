// The axes and curves of a figure, as ECharts takes them. No text of the user's goes through ECharts.
import type { EChartsCoreOption } from 'echarts/core';
import { lineStyles } from '../../core/figure/appearance';
import { separateLayers } from '../../core/figure/clip';
import type { Curve, Figure, Position } from '../../core/figure/describe';
import { textWidth } from '../../core/figure/format';
import { visibleStretches, type Size } from '../../core/figure/labels';
import { allPieces, lineOf } from '../../core/figure/pieces';
import { chartAxis, themeColour } from '../common/chart-axis';

/** The plotting area within the pane, in pixels. */
export interface Frame extends Size {
  readonly left: number;
  readonly top: number;
}

const tickSize = 12;

export function frameOf({ y }: Figure, pane: Size): Frame {
  // Room for five digits is always left, so that the frame holds still during a zoom.
  const left = 48 + Math.ceil(tickSize * Math.max(3, ...y.ticks.map(({ text }) => textWidth(text))));
  const top = 22;
  return { left, top, width: Math.max(1, pane.width - left - 26), height: Math.max(1, pane.height - top - 48) };
}

const gap = [null, null];

/** Dashed lines that overlap would fill each other's gaps and pass for solid, so each is drawn on a blank one. */
function seriesOf(figure: Figure, frame: Size, curve: Curve): object[] {
  const { colour } = curve;
  const onAxes = ([x, y]: Position): Position => [x / frame.width, 1 - y / frame.height];
  const paper = themeColour('surface');
  return Object.entries(lineStyles).flatMap(([name, { width, dash }]) => {
    const stretches = allPieces(curve)
      .filter((piece) => lineOf(piece) === name)
      .flatMap((piece) => visibleStretches(figure, frame, piece));
    if (stretches.length === 0) return [];
    const lone = stretches.filter((stretch) => stretch.length === 1).map(([point]) => onAxes(point));
    const line = (parts: Position[][]): object => ({
      type: 'line',
      data: parts.flatMap((part) => [...part.map(onAxes), gap]),
      lineStyle: { color: colour, width, type: dash.length ? dash : 'solid', join: 'round' },
      z: name === 'stable' ? 3 : 2,
      showSymbol: false,
      clip: false,
      silent: true,
    });
    const onBlank = (dashed: object): object[] => [
      { ...dashed, lineStyle: { color: paper, width: width + 0.6 } },
      dashed,
    ];
    const lines = name === 'unstable' ? separateLayers(stretches).map(line).flatMap(onBlank) : [line(stretches)];
    const dots = { type: 'scatter', data: lone, color: colour, symbolSize: 2 * width };
    return [...lines, ...(lone.length ? [dots] : [])];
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
