<script setup lang="ts">
import { least, median, pairs, sum } from 'd3-array';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { pathOf } from '../../core/figure/drawing';
import { pointsOf } from '../../core/figure/graph-scene';
import { distanceBetween, type Point } from '../../core/language/metric-graph/placement';
import type { GraphShape } from '../../core/language/metric-graph/shape';
import type { GraphDrawing } from '../../core/solve/view';
import { useSize } from '../common/use-size';
import { type Part, useGraphEditor } from './graph-editor';
import { fitted, toPlane, toScreen } from './viewport';

const { shape, drawing } = defineProps<{ shape: GraphShape; drawing: GraphDrawing }>();
const editor = useGraphEditor();
const box = useTemplateRef('box');
const size = useSize(box);
const view = shallowRef(fitted(drawing, size.value));
/** A drag from a vertex, which moves it or draws an edge. */
const drag = shallowRef<{ name: string; start: Point; end: Point | null; joins: boolean } | null>(null);
const [slack, keyStep, fullRadius, leastSpacing] = [4, 8, 9, 40];

watch(size, () => (view.value = fitted(drawing, size.value)));
watch([() => drawing, drag], () => drag.value || (view.value = fitted(drawing, size.value, view.value)));

/** The usual length of an edge on the screen. Names and arrows are shown where it leaves them room. */
const spacing = computed(
  () => view.value.scale * (median(drawing.edges, ({ path }) => sum(pairs(pointsOf(path), distanceBetween))) ?? 1),
);
const isSparse = computed(() => spacing.value >= leastSpacing);
const radius = computed(() => (isSparse.value ? fullRadius : Math.max(1.5, spacing.value / 7)));
const vertices = computed(() =>
  drawing.vertices.map(({ name, position }, k) => {
    const { condition, alpha } = shape.vertices[k];
    return { name, at: toScreen(view.value, position), look: condition === 'robin' && alpha === 0 ? '' : condition };
  }),
);
const edges = computed(() =>
  drawing.edges.map(({ name, path }, k) => {
    const points = pointsOf(path).map((point) => toScreen(view.value, point));
    const [before, middle, after] = points.slice((points.length >> 1) - 1);
    const degrees = (180 / Math.PI) * Math.atan2(after[1] - before[1], after[0] - before[0]);
    const [from, to] = [shape.edges[k].from, shape.edges[k].to].map((end) => shape.vertices[end].name);
    return {
      label: `Edge ${name}, from ${from} to ${to}`,
      d: pathOf(points),
      arrow: `translate(${middle.join(' ')}) rotate(${degrees})`,
    };
  }),
);
const parts = computed((): Part[] => [
  ...shape.vertices.map(({ name }) => ({ kind: 'vertex' as const, name })),
  ...shape.edges.map((_, edge) => ({ kind: 'edge' as const, edge })),
]);
const current = computed(() =>
  editor.edge === undefined
    ? shape.vertices.findIndex((vertex) => vertex === editor.vertex)
    : shape.vertices.length + editor.edge,
);

function pointerAt({ clientX, clientY }: MouseEvent): Point {
  const { left = 0, top = 0 } = box.value?.getBoundingClientRect() ?? {};
  return [
    Math.min(Math.max(clientX - left, 0), size.value.width),
    Math.min(Math.max(clientY - top, 0), size.value.height),
  ];
}

const nearestVertex = (point: Point): { name: string; at: Point } =>
  least(vertices.value, ({ at }) => distanceBetween(at, point)) ?? vertices.value[0];

function onPress(event: PointerEvent, name: string): void {
  editor.selected = { kind: 'vertex', name };
  if (event.button !== 0) return;
  drag.value = { name, start: pointerAt(event), end: null, joins: event.shiftKey };
  (event.currentTarget as Element).setPointerCapture(event.pointerId);
}

function onMove(event: PointerEvent): void {
  const end = pointerAt(event);
  if (!drag.value || (!drag.value.end && distanceBetween(drag.value.start, end) < slack)) return;
  drag.value = { ...drag.value, end };
  if (!drag.value.joins) editor.held = { name: drag.value.name, position: toPlane(view.value, end) };
}

function onRelease(): void {
  const ended = drag.value;
  drag.value = null;
  if (!ended?.end) return;
  const [target, position] = [nearestVertex(ended.end), toPlane(view.value, ended.end)];
  if (!ended.joins) void editor.move(ended.name, position);
  else if (distanceBetween(target.at, ended.end) < radius.value + slack) void editor.join(ended.name, target.name);
  else void editor.addVertex(ended.name, position);
}

function cancel(): void {
  drag.value = editor.held = null;
}

function addVertexAt(event: MouseEvent): void {
  const point = pointerAt(event);
  void editor.addVertex(nearestVertex(point).name, toPlane(view.value, point));
}

function onArrow({ shiftKey }: KeyboardEvent, right: number, down: number): void {
  const count = parts.value.length;
  if (!shiftKey) editor.selected = parts.value[current.value < 0 ? 0 : (current.value + right + down + count) % count];
  else if (editor.vertex) {
    const [x, y] = vertices.value[current.value].at;
    void editor.move(editor.vertex.name, toPlane(view.value, [x + keyStep * right, y + keyStep * down]));
  }
}
</script>

<template>
  <div
    ref="box"
    class="canvas"
    role="listbox"
    tabindex="0"
    aria-label="Vertices and edges"
    aria-description="Arrow keys select. With Shift they move a vertex. Delete removes."
    :aria-activedescendant="current < 0 ? undefined : `graph-part-${current}`"
    @keydown.left.prevent="onArrow($event, -1, 0)"
    @keydown.right.prevent="onArrow($event, 1, 0)"
    @keydown.up.prevent="onArrow($event, 0, -1)"
    @keydown.down.prevent="onArrow($event, 0, 1)"
    @keydown.delete.prevent="editor.deleteSelected()"
    @keydown.esc="drag ? cancel() : (editor.selected = null)"
  >
    <svg
      role="none"
      @pointerdown.self="editor.selected = null"
      @dblclick.self="addVertexAt"
      @pointermove="onMove"
      @pointerup="onRelease"
      @pointercancel="cancel"
    >
      <g
        v-for="({ label, d, arrow }, edge) in edges"
        :id="`graph-part-${vertices.length + edge}`"
        :key="edge"
        class="edge"
        role="option"
        :aria-label="label"
        :aria-selected="editor.edge === edge"
        @pointerdown="editor.selected = { kind: 'edge', edge }"
      >
        <path class="reach" :d />
        <path :d />
        <path v-if="isSparse || editor.edge === edge" d="M-3 -3.5L2 0L-3 3.5" :transform="arrow" />
      </g>
      <path v-if="drag?.joins && drag.end" class="band" :d="pathOf([drag.start, drag.end])" />
      <g
        v-for="({ name, at, look }, k) in vertices"
        :id="`graph-part-${k}`"
        :key="name"
        class="vertex"
        :class="look"
        role="option"
        :aria-label="`Vertex ${name}`"
        :aria-selected="current === k"
        :transform="`translate(${at.join(' ')})`"
        @pointerdown="onPress($event, name)"
      >
        <title>{{ name }}</title>
        <circle class="reach" :r="radius" />
        <rect v-if="look === 'dirichlet'" :x="-radius" :y="-radius" :width="2 * radius" :height="2 * radius" />
        <circle v-else :r="radius" />
        <text v-if="isSparse" :y="name.length > 2 ? 20 : 3.5" :class="{ inside: name.length <= 2 }">{{ name }}</text>
      </g>
    </svg>
  </div>
</template>

<style scoped>
.canvas {
  position: relative;
  flex: 1;
  min-height: 60px;
  touch-action: none;
  user-select: none;
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
}

path {
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.6;
  stroke-linecap: round;
  stroke-linejoin: round;
}

.edge,
.vertex {
  color: var(--muted);
  cursor: pointer;
}

.edge .reach,
.vertex .reach {
  stroke: transparent;
  stroke-width: 10;
}

.band {
  stroke-dasharray: 4 4;
}

.band,
g:hover,
g[aria-selected='true'] {
  color: var(--accent);
}

[aria-selected='true'] .reach {
  stroke: var(--accent-wash);
}

.vertex {
  cursor: grab;
}

circle,
rect {
  fill: var(--surface);
  stroke: currentcolor;
  stroke-width: 1.4;
}

.robin circle:not(.reach) {
  stroke-width: 3.2;
}

[aria-selected='true'] :is(circle, rect) {
  fill: var(--accent);
}

text {
  fill: var(--text);
  font-size: 10.5px;
  text-anchor: middle;
}

[aria-selected='true'] .inside {
  fill: var(--on-accent);
}
</style>
