// Which tabs, menus and dialogs are open, so that one part of the window can bring up another.
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { CurveKind } from '../../core/analyses/records';
import type { SolveChoices } from '../../core/analyses/requests';
import type { GraphStyle } from '../../core/figure/picture';
import type { PointAddress, SimulationChoices, SimulationOrigin } from '../../core/project/records';

export type Dialog =
  | { readonly kind: 'spectrum' }
  | { readonly kind: 'solve'; readonly choices: SolveChoices }
  | { readonly kind: 'extend'; readonly branch: number }
  | { readonly kind: 'continue'; readonly point: PointAddress }
  | { readonly kind: 'curve'; readonly point: PointAddress; readonly curve: CurveKind }
  | {
      readonly kind: 'simulate';
      readonly origin: SimulationOrigin | null;
      readonly choices: Partial<SimulationChoices>;
    }
  | { readonly kind: 'delete-run'; readonly run: number };

export const useLayout = defineStore('layout', () => ({
  sideTab: ref('model'),
  resultsTab: ref('special'),
  exportMenuOpen: ref(false),
  /** The title of the picture of a solution that was chosen last. */
  picture: ref(''),
  modePicture: ref(''),
  /** A wave is shown over space and time. */
  spaceTime: ref(false),
  /** Of a long cycle, only the stretch in which it moves is shown. */
  closeUp: ref(false),
  phaseAxes: shallowRef<readonly string[]>([]),
  plotsEnlarged: ref(false),
  graphStyle: ref<GraphStyle>('height'),
  dialog: shallowRef<Dialog | null>(null),
}));
