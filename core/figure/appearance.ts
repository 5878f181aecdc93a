// Colours, line styles and marker shapes.
import { type BranchKind, type CurveKind, type EndReason, isCurve, type SpecialType } from '../analyses/records';
import type { BranchStyle } from './settings';

export type Theme = 'light' | 'dark';
export type Stability = 'stable' | 'unstable' | 'unknown';
/** The lines of the plane of two parameters. A Hopf curve has a criticality wherever that is known. */
export type CurveLine = CurveKind | 'supercritical' | 'subcritical' | 'slice';
export type Line = Stability | CurveLine;

/** After Okabe and Ito's colour-blind-safe set, without its yellow; lightened for dark backgrounds. */
export const palettes: Readonly<Record<Theme, readonly string[]>> = {
  light: ['#0072b2', '#d55e00', '#009e73', '#b85c9a', '#c98a00', '#3a9fd8', '#555555'],
  dark: ['#56b4e9', '#ff8f4d', '#2fcf9f', '#e69fc8', '#f0c442', '#a5b4ff', '#c4c4c4'],
};

/** Of text, frame and markers; and of what lies behind them. */
export const inks: Readonly<Record<Theme, { readonly ink: string; readonly paper: string }>> = {
  light: { ink: '#1a1a1a', paper: '#ffffff' },
  dark: { ink: '#ececec', paper: '#1b1d21' },
};

/** Places in the palette. A homoclinic curve often runs along a fold curve, so it must not be blue too. */
const curveColours: Readonly<Record<CurveKind, number>> = { LP: 0, HB: 1, LPC: 2, HOM: 3, PD: 4, NS: 5 };

/** The colour follows the id, so hiding one branch recolours no other. A curve has that of its kind. */
export function branchColour(
  id: number,
  style: BranchStyle | undefined,
  theme: Theme = 'light',
  kind?: BranchKind,
): string {
  if (style?.colour && /^#[\da-f]{6}$/i.test(style.colour)) return style.colour;
  return palettes[theme][isCurve(kind) ? curveColours[kind] : (id - 1) % palettes[theme].length];
}

export const branchName = (id: number, style: BranchStyle | undefined): string => style?.name || `Branch ${id}`;

/** In pixels; an empty `dash` is a solid line. */
export const lineStyles: Readonly<Record<Line, { readonly width: number; readonly dash: readonly number[] }>> = {
  stable: { width: 2.4, dash: [] },
  unstable: { width: 1.4, dash: [6, 4] },
  unknown: { width: 1.8, dash: [] },
  LP: { width: 2, dash: [] },
  HB: { width: 2, dash: [11, 3] },
  supercritical: { width: 2.6, dash: [11, 3] },
  subcritical: { width: 1.4, dash: [5, 3] },
  LPC: { width: 1.8, dash: [9, 3, 2, 3] },
  PD: { width: 2.2, dash: [2, 3] },
  NS: { width: 1.8, dash: [9, 3, 2, 3, 2, 3] },
  HOM: { width: 1.7, dash: [22, 3, 5, 3] },
  slice: { width: 0.8, dash: [] },
};

/** It shows on light and on dark. */
export const sliceColour = '#8f97a3';

export const bandOpacity: Readonly<Record<Stability, number>> = { stable: 0.13, unstable: 0.06, unknown: 0.1 };

/** The ends of branches of cycles that get a marker: those at infinite period. */
export const endMarks = {
  homoclinic: { label: 'Hom', words: 'Homoclinic orbit (Hom)' },
  heteroclinic: { label: 'Het', words: 'Heteroclinic loop (Het)' },
  SNIC: { label: 'SNIC', words: 'Saddle-node on the cycle (SNIC)' },
  period: { label: '∞', words: 'Unbounded period (∞)' },
} as const satisfies Partial<Record<EndReason, object>>;

export type MarkedEnd = keyof typeof endMarks;
export type MarkerType = SpecialType | MarkedEnd;

export const isMarkedEnd = (reason: string | null): reason is MarkedEnd => Object.hasOwn(endMarks, reason ?? '');

const ring = 'M-5 0A5 5 0 1 0 5 0A5 5 0 1 0 -5 0Z';
const cross = 'M-5.3 -3.3L-3.3 -5.3L0 -2L3.3 -5.3L5.3 -3.3L2 0L5.3 3.3L3.3 5.3L0 2L-3.3 5.3L-5.3 3.3L-2 0Z';

/** SVG paths about the origin, in pixels. The fold and the branch point of cycles are hollow forms of the steady ones. */
export const markerPaths: Readonly<Record<MarkerType, string>> = {
  LP: 'M-4.4 0A4.4 4.4 0 1 0 4.4 0A4.4 4.4 0 1 0 -4.4 0Z',
  BP: 'M-4 -4H4V4H-4Z',
  HB: 'M0 -5.8L5.8 0L0 5.8L-5.8 0Z',
  PD: 'M0 -6L5.4 3.6H-5.4Z',
  NS: 'M0 6L5.4 -3.6H-5.4Z',
  LPC: `${ring}M-3.2 0A3.2 3.2 0 1 1 3.2 0A3.2 3.2 0 1 1 -3.2 0Z`,
  BPC: 'M-4.5 -4.5H4.5V4.5H-4.5ZM-2.8 -2.8V2.8H2.8V-2.8Z',
  BT: 'M0 -7L1.8 -2.4L6.7 -2.2L2.9 0.9L4.1 5.7L0 3L-4.1 5.7L-2.9 0.9L-6.7 -2.2L-1.8 -2.4Z',
  CP: 'M0 -7L2 -2L7 0L2 2L0 7L-2 2L-7 0L-2 -2Z',
  GH: 'M-2 -5.5H2V-2H5.5V2H2V5.5H-2V2H-5.5V-2H-2Z',
  ZH: 'M-5 -5H5L1.5 0L5 5H-5L-1.5 0Z',
  HH: 'M-5 -5L0 -1.5L5 -5V5L0 1.5L-5 5Z',
  homoclinic: cross,
  heteroclinic: cross,
  SNIC: `${ring}M0 -3.7A3.7 3.7 0 0 1 0 3.7Z`,
  period: 'M0 -6L6 0L0 6L-6 0ZM0 -3.6L-3.6 0L0 3.6L3.6 0Z',
};

/** The marker without its hole: filled with the paper's colour, it keeps lines from showing through. */
export const markerBacking = (type: MarkerType): string => `${markerPaths[type].split('Z')[0]}Z`;

/** The twin of a marker, on the lower edge of a band, is smaller by this factor. */
export const twinScale = 0.8;

export const markerRadius = 6;

/** The open circles strung on a branch that is not steady. In pixels. */
export const beadStyle = { radius: 2.7, width: 1.3, spacing: 34 } as const;
