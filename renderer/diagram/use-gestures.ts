// What the pointer, the wheel and the keys do on the diagram.
import { ref, shallowRef, type Ref } from 'vue';
import type { Figure, Position } from '../../core/figure/describe';
import type { PointKey } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';
import type { Frame } from './chart-option';
import { useFigure } from './figure';
import { pick, walk } from './picking';

/** A press that moves fewer pixels than this is a click. */
const dragThreshold = 4;
const zoomPerWheelPixel = 0.0018;
const keyZoom = 1.4;

interface Gestures {
  readonly hovered: Ref<PointKey | null>;
  /** In pixels from the frame's top left corner. */
  readonly pointerAt: Ref<Position>;
  readonly dragging: Ref<boolean>;
  readonly listeners: Readonly<Record<string, (event: never) => void>>;
}

export function useGestures(figure: () => Figure, frame: Readonly<Ref<Frame>>): Gestures {
  const [view, selection, runs] = [useFigure(), useSelection(), useRuns()];
  const hovered = shallowRef<PointKey | null>(null);
  const pointerAt = shallowRef<Position>([0, 0]);
  const dragging = ref(false);
  let held: Position | null = null;

  function inFrame({ clientX, clientY, currentTarget }: MouseEvent): Position {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return [clientX - left - frame.value.left, clientY - top - frame.value.top];
  }

  function pointerdown(event: PointerEvent): void {
    if (event.button !== 0) return;
    held = inFrame(event);
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  function pointermove(event: PointerEvent): void {
    const pointer = inFrame(event);
    if (!held) {
      pointerAt.value = pointer;
      hovered.value = pick(figure(), frame.value, pointer, null);
      return;
    }
    const [dx, dy] = [pointer[0] - held[0], pointer[1] - held[1]];
    dragging.value ||= Math.hypot(dx, dy) >= dragThreshold;
    if (!dragging.value) return;
    hovered.value = null;
    view.pan({ x: -dx / frame.value.width, y: dy / frame.value.height });
    held = inFrame(event);
  }

  function pointercancel(): void {
    held = null;
    dragging.value = false;
  }

  function pointerup(event: PointerEvent): void {
    if (held && !dragging.value) selection.select(pick(figure(), frame.value, inFrame(event), selection.address));
    pointercancel();
  }

  /** Over an axis, the wheel zooms that axis alone. */
  function wheel(event: WheelEvent): void {
    event.preventDefault();
    const [across, down] = inFrame(event);
    const about = { x: across / frame.value.width, y: 1 - down / frame.value.height };
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    const factor = Math.exp(zoomPerWheelPixel * pixels);
    view.zoom({ x: about.x < 0 ? 1 : factor, y: about.y < 0 ? 1 : factor }, about);
    hovered.value = null;
  }

  const zoomBy = (factor: number) => () => view.zoom({ x: factor, y: factor });
  const keyActions = new Map([
    ['+', zoomBy(1 / keyZoom)],
    ['=', zoomBy(1 / keyZoom)],
    ['-', zoomBy(keyZoom)],
    ['0', () => runs.resetView()],
    ['Escape', () => selection.select(null)],
  ]);

  function keydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const next = walk(figure(), selection.address, event.key, event.shiftKey);
    const action = next ? () => selection.select(next) : keyActions.get(event.key);
    if (!action) return;
    event.preventDefault();
    hovered.value = null;
    action();
  }

  const pointerleave = (): void => void (hovered.value = null);
  const listeners = { pointerdown, pointermove, pointerup, pointercancel, pointerleave, wheel, keydown };
  return { hovered, pointerAt, dragging, listeners };
}
