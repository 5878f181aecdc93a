// What the lines, bands and markers of a diagram stand for.
import { curveKindInWords, type Diagram, specialTypeInWords, type SpecialType } from '../analyses/records';
import { kindInWords } from '../analyses/report';
import { type CurveLine, endMarks, type MarkedEnd, type MarkerType, sliceColour, type Stability } from './appearance';
import type { Figure } from './describe';
import { lineMeaning } from './pieces';
import type { BranchStyles } from './settings';

export type LegendEntry =
  | {
      readonly kind: 'line';
      readonly text: string;
      readonly stability: Stability;
      readonly follows?: CurveLine;
      readonly colour: string;
      readonly beaded?: boolean;
    }
  | { readonly kind: 'band'; readonly text: string; readonly colour: string; readonly isShaded: boolean }
  | { readonly kind: 'marker'; readonly text: string; readonly type: MarkerType };

const curveLineInWords: Readonly<Record<Exclude<CurveLine, 'slice'>, string>> = {
  ...curveKindInWords,
  supercritical: 'Hopf curve, supercritical',
  subcritical: 'Hopf curve, subcritical',
};

type Drawn = Pick<Figure, 'curves' | 'markers' | 'ink' | 'slice'>;

export function describeLegend(
  { curves, markers, ink, slice }: Drawn,
  styles: BranchStyles,
  diagram: Diagram,
): LegendEntry[] {
  const line = (
    text: string,
    changes: { stability?: Stability; follows?: CurveLine; colour?: string; beaded?: boolean },
  ): LegendEntry => ({ kind: 'line', text, stability: 'unknown', colour: ink, ...changes });
  const pieces = curves.flatMap(({ pieces, colour }) => pieces.map((piece) => ({ ...piece, colour })));
  const stabilities = (['stable', 'unstable'] as const)
    .filter((stability) => pieces.some((piece) => piece.stability === stability))
    .map((stability) => line(lineMeaning(diagram)[stability], { stability }));
  const followed = Object.entries(curveLineInWords).flatMap(([key, text]) => {
    const piece = pieces.find(({ follows }) => follows === key);
    return piece ? [line(text, { follows: piece.follows, colour: piece.colour })] : [];
  });
  const wave = diagram.branches.find(({ kind }) => kind === 'wave');
  const band = curves.find(({ lower }) => lower?.length);
  const bandText = band?.inner ? 'Cycles, every point' : 'Cycles, min and max';
  const isShaded = curves.some(({ shadedAlong }) => shadedAlong !== undefined);
  const hasMarker = (type: MarkerType): boolean => markers.some((marker) => marker.type === type);
  const shapes = [
    ...(Object.keys(specialTypeInWords) as SpecialType[]).map((type) => ({
      type,
      text: `${specialTypeInWords[type]} (${type})`,
    })),
    ...(Object.keys(endMarks) as MarkedEnd[]).map((type) => ({ type, text: endMarks[type].words })),
  ];
  const names = curves
    .filter(({ branch }) => styles[branch]?.name)
    .map(({ name, colour, pieces }) => line(name, { stability: 'stable', follows: pieces[0]?.follows, colour }));
  return [
    ...stabilities,
    ...followed,
    ...(wave ? [line(kindInWords(wave), { beaded: true })] : []),
    ...(band ? [{ kind: 'band', text: bandText, colour: band.colour, isShaded } as const] : []),
    ...(slice ? [line('One-parameter diagram', { follows: 'slice', colour: sliceColour })] : []),
    ...shapes.filter(({ type }) => hasMarker(type)).map((shape) => ({ kind: 'marker', ...shape }) as const),
    ...names,
  ];
}
