// What the graph editor has selected, and its actions. The model's text is the only record of the graph.
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { drawGraph } from '../../core/language/metric-graph/layout';
import { placeVertices, type Point } from '../../core/language/metric-graph/placement';
import type { GraphShape } from '../../core/language/metric-graph/shape';
import { engine } from '../engine/connection';
import { useWorkspace } from '../project/workspace';
import { attempt, useMessages } from '../shell/messages';
import * as edits from './edits';
import { graphStatements } from './statements';

export type Part =
  { readonly kind: 'vertex'; readonly name: string } | { readonly kind: 'edge'; readonly edge: number };

export const mostEdges = 2000;

const hasTemplate = (text: string): boolean => graphStatements(text).some(({ kind }) => kind === 'graph');

/** Places one vertex, and fixes those that have no position where they are, or they would follow it. */
function placed(text: string, shape: GraphShape, name: string, position: Point): string {
  const points = placeVertices(shape);
  const rounded = (point: Point): number[] => point.map((x) => Number(x.toFixed(decimalsFor(points))));
  const loose = shape.vertices.flatMap((vertex, k) =>
    vertex.position ? [] : [[vertex.name, rounded(points[k])] as const],
  );
  return edits.moveVertices(text, new Map([...loose, [name, rounded(position)]]));
}

/** Enough to tell a pixel. */
function decimalsFor(points: readonly Point[]): number {
  const size = Math.max(...points.map(([x, y]) => Math.hypot(x - points[0][0], y - points[0][1]))) || 1;
  return Math.min(100, Math.max(0, Math.ceil(2.5 - Math.log10(size))));
}

export const useGraphEditor = defineStore('graph-editor', () => {
  const workspace = useWorkspace();
  const shape = computed(() => workspace.description?.graph);
  /** The text that `shape` describes. */
  const text = ref('');
  const selected = shallowRef<Part | null>(null);
  const refusal = ref('');
  /** A vertex that has been moved, until the text says so too. */
  const held = shallowRef<{ name: string; position: Point } | null>(null);
  const points = computed(() =>
    shape.value && shape.value.edges.length <= mostEdges ? placeVertices(shape.value) : null,
  );

  const drawing = computed(() => {
    if (!shape.value || !points.value) return null;
    const vertices = shape.value.vertices.map((vertex, k) => ({
      ...vertex,
      position: vertex.name === held.value?.name ? held.value.position : points.value?.[k],
    }));
    const { edges } = shape.value;
    const segments = edges.length > 100 ? 8 : 48;
    const nodes = edges.map(({ length }) =>
      Float64Array.from({ length: segments + 1 }, (_, k) => (k * length) / segments),
    );
    return drawGraph({ vertices, edges }, nodes);
  });
  const vertex = computed(() => {
    const part = selected.value;
    return part?.kind === 'vertex' ? shape.value?.vertices.find(({ name }) => name === part.name) : undefined;
  });
  const edge = computed(() => {
    const part = selected.value;
    return part?.kind === 'edge' && shape.value?.edges[part.edge] ? part.edge : undefined;
  });

  watch(shape, () => (text.value = workspace.model.text), { immediate: true, flush: 'sync' });
  watch([shape, selected], () => (refusal.value = ''));

  let queue = Promise.resolve();

  /** Edits wait their turn, and one that would leave a faulty model is not made. */
  function apply(
    edit: (text: string, shape: GraphShape) => string,
    select?: (shape: GraphShape) => Part | null,
  ): Promise<void> {
    const run = async (): Promise<void> => {
      await workspace.settle();
      const before = workspace.model;
      if (workspace.failure || !shape.value) return;
      const after = edit(before.text, shape.value);
      if (after === before.text) return;
      const result = await engine().check({ ...before, text: after });
      if (workspace.model !== before) return;
      if ('failure' in result) return void (refusal.value = `Not changed. ${result.failure.message}`);
      workspace.editText(after);
      await workspace.settle();
      if (select && shape.value) selected.value = select(shape.value);
      if (hasTemplate(before.text) && !hasTemplate(after))
        useMessages().tell('done', 'The template is now written out as edges.');
    };
    return (queue = queue.then(() => attempt(run)));
  }

  async function move(name: string, position: Point): Promise<void> {
    const moved = (held.value = { name, position });
    // Of several quick moves, only the last need be written.
    await apply((text, shape) => (held.value === moved ? placed(text, shape, name, position) : text));
    if (held.value === moved) held.value = null;
  }

  const join = (from: string, to: string): Promise<void> =>
    apply(
      (text) => edits.addEdge(text, from, to),
      ({ edges }) => ({ kind: 'edge', edge: edges.length - 1 }),
    );

  function addVertex(neighbour: string, position?: Point): Promise<void> {
    let name = '';
    return apply(
      (text, shape) => {
        name = edits.freeVertexName(shape);
        const joined = edits.addEdge(text, neighbour, name);
        return position ? placed(joined, shape, name, position) : joined;
      },
      () => ({ kind: 'vertex', name }),
    );
  }

  function deleteSelected(): Promise<void> {
    const [name, index, seen] = [vertex.value?.name, edge.value, shape.value];
    return apply(
      (text, shape) => {
        // An edge's number means nothing once the graph has changed.
        if (shape !== seen) return text;
        const gone = shape.edges.flatMap(({ from, to }, k) =>
          k === index || [from, to].some((end) => shape.vertices[end].name === name) ? [k] : [],
        );
        if (gone.length < shape.edges.length) return edits.deleteEdges(text, shape, new Set(gone));
        refusal.value = 'Not deleted, since no edge would be left. Add another first.';
        return text;
      },
      () => null,
    );
  }

  return { shape, text, drawing, selected, vertex, edge, held, refusal, apply, move, join, addVertex, deleteSelected };
});
