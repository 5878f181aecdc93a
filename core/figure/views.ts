// A run in two parameters has two figures: the branches in the first parameter, and the plane of both.
import { type Diagram, isCurve } from '../analyses/records';
import type { FigureSettings, View } from './settings';

/** The figures that have something to show, the default first. */
export function viewsOf({ branches }: Diagram): View[] {
  const curves = branches.filter(({ kind }) => isCurve(kind)).length;
  if (curves === 0) return ['branches'];
  return curves < branches.length ? ['plane', 'branches'] : ['plane'];
}

export function chosenView(diagram: Diagram, { view }: FigureSettings): View {
  const offered = viewsOf(diagram);
  return offered.find((other) => other === view) ?? offered[0];
}

export const viewOfKind = (kind: string | undefined): View => (isCurve(kind) ? 'plane' : 'branches');

/** Where each figure keeps its axes in the settings. */
export const axisKeys = {
  branches: { x: 'x', y: 'y' },
  plane: { x: 'planeX', y: 'planeY' },
} as const;
