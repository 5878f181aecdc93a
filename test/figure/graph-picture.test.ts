import { describe, expect, it } from 'vitest';
import { exportPictures } from '../../core/figure/export';
import { sceneOf } from '../../core/figure/graph-scene';
import { drawPicture, pictureThumbnailSvg } from '../../core/figure/picture-svg';
import { drawGraph } from '../../core/language/metric-graph/layout';

const room = { width: 500, height: 400 };
const vertices = ['<a>', 'b'].map((name) => ({ name, condition: 'robin' as const, alpha: 0 }));
const edges = [
  { name: '=loop', from: 0, to: 0, length: 4, weight: 1 },
  { name: 'bar', from: 0, to: 1, length: 2, weight: 1 },
];
const graph = drawGraph({ vertices, edges }, [Float64Array.of(0, 1, 2, 3, 4), Float64Array.of(0, 1, 2)]);
const lasso = (values = [1, 2, 3, 2, 1, 1, 0, -1]) => ({
  title: 'u',
  name: 'u',
  coordinates: [],
  graph,
  values: Float64Array.from(values),
});
const viewOf = (...pictures) => ({
  kind: 'fields' as const,
  pictures,
  features: [],
  names: [],
  values: new Float64Array(),
});
const exported = async (...request: Parameters<typeof exportPictures>) =>
  new TextDecoder().decode(await exportPictures(...request));

describe('a picture on a graph', () => {
  it('gives each vertex its value, and stays within its room', () => {
    const scene = sceneOf(graph, lasso().values, room, 1, [-1, 3]);
    expect(scene.vertices.map(({ value }) => value)).toEqual([1, -1]);
    for (const { ground, value } of scene.lines.flat()) {
      expect(ground[1] - scene.rise * value).toBeGreaterThan(-1e-9);
      expect(ground[1] - scene.rise * value).toBeLessThan(room.height);
      expect(ground[0]).toBeLessThan(room.width + 1e-9);
    }
  });

  it.each(['height', 'colour'] as const)('draws zero, constants and gaps as %s, with names as text', (style) => {
    for (const values of [
      undefined,
      Array(8).fill(0),
      Array(8).fill(2),
      Array(8).fill(NaN),
      [1, 2, NaN, 2, 1, 1, Infinity, 0],
    ]) {
      const picture = { ...lasso(values), style };
      const { svg } = drawPicture(picture, [], { room });
      expect(svg + pictureThumbnailSvg(picture)).not.toMatch(/NaN|Infinity|undefined|<a>/);
      expect(svg).toContain('&lt;a&gt;');
    }
  });

  it.each(['height', 'colour'] as const)('keeps its size and scale over a fixed range, as %s', (style) => {
    const [first, second] = [lasso(), lasso(Array(8).fill(0))].map((picture) => {
      const { width, height, svg } = drawPicture({ ...picture, style, range: [-10, 10] }, [], { room });
      return { width, height, scale: svg.slice(svg.search(/colour-bar|height-scale/)) };
    });
    expect(second).toEqual(first);
    expect(first.scale).toContain('>−10<');
  });

  it('is exported in the chosen style, and as rows of edge, x and value', async () => {
    expect(await exported(viewOf(lasso(), lasso()), 'svg', 'colour')).toContain('colour-bar');
    const rows = (await exported(viewOf(lasso()), 'csv')).trim().split('\n');
    expect([rows[0], rows[3], rows[8]]).toEqual(['picture,edge,x,u', `u,"'=loop",2,3`, 'u,bar,2,-1']);
    const [reported] = JSON.parse(await exported(viewOf(lasso()), 'json')).pictures;
    expect(reported.graph.edges[1]).toMatchObject({ name: 'bar', nodes: [0, 1, 2] });
  });
});
