// Colours, line styles and marker shapes.
import type { SpecialType } from '../analyses/records';
import type { BranchStyle } from './settings';

export type Theme = 'light' | 'dark';
export type Stability = 'stable' | 'unstable' | 'unknown';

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

/** The colour follows the id, so hiding one branch recolours no other. */
export function branchColour(id: number, style: BranchStyle | undefined, theme: Theme = 'light'): string {
  if (style?.colour && /^#[\da-f]{6}$/i.test(style.colour)) return style.colour;
  return palettes[theme][(id - 1) % palettes[theme].length];
}

export const branchName = (id: number, style: BranchStyle | undefined): string => style?.name || `Branch ${id}`;

/** In pixels; an empty `dash` is a solid line. */
export const lineStyles: Readonly<Record<Stability, { readonly width: number; readonly dash: readonly number[] }>> = {
  stable: { width: 2.4, dash: [] },
  unstable: { width: 1.4, dash: [6, 4] },
  unknown: { width: 1.8, dash: [] },
};

/** SVG paths about the origin, in pixels: circle, square, diamond, triangle, inverted triangle, hexagon and pentagon. */
export const markerPaths: Readonly<Record<SpecialType, string>> = {
  LP: 'M-4.4 0A4.4 4.4 0 1 0 4.4 0A4.4 4.4 0 1 0 -4.4 0Z',
  BP: 'M-4 -4H4V4H-4Z',
  HB: 'M0 -5.8L5.8 0L0 5.8L-5.8 0Z',
  PD: 'M0 -6L5.4 3.6H-5.4Z',
  NS: 'M0 6L5.4 -3.6H-5.4Z',
  LPC: 'M-5 0L-2.5 -4.3H2.5L5 0L2.5 4.3H-2.5Z',
  BPC: 'M0 -5.4L5.1 -1.7L3.2 4.4H-3.2L-5.1 -1.7Z',
  BT: 'M0 -7L1.8 -2.4L6.7 -2.2L2.9 0.9L4.1 5.7L0 3L-4.1 5.7L-2.9 0.9L-6.7 -2.2L-1.8 -2.4Z',
  CP: 'M0 -7L2 -2L7 0L2 2L0 7L-2 2L-7 0L-2 -2Z',
  GH: 'M-2 -5.5H2V-2H5.5V2H2V5.5H-2V2H-5.5V-2H-2Z',
  ZH: 'M-5 -5H5L1.5 0L5 5H-5L-1.5 0Z',
  HH: 'M-5 -5L0 -1.5L5 -5V5L0 1.5L-5 5Z',
};

export const markerRadius = 6;

/** The open circles strung on a branch that is not steady. In pixels. */
export const beadStyle = { radius: 2.7, width: 1.3, spacing: 34 } as const;
