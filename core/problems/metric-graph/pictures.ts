import { drawGraph } from '../../language/metric-graph/layout';
import type { GraphDrawing, Picture } from '../../solve/view';
import { tabulate } from '../field/axes/axis';
import type { Sites } from '../field/sites';
import type { Element } from './elements';
import type { Mesh } from './mesh';

/** A polynomial is sampled evenly: twice for each node, and more if the whole graph then stays within this many. */
const samples = { graph: 1200, edge: 200 };

/** One picture for each field, with both ends of every edge and without ghosts. */
export class Pictures {
  private readonly sites: Sites[];
  private drawn?: { key: string; graph: GraphDrawing };

  constructor(private readonly mesh: Mesh) {
    const share = Math.min(samples.edge, 2 * Math.floor(samples.graph / mesh.elements.length / 2));
    const pointsOf = ({ axis, count, sites }: Element): Float64Array => {
      if (!axis.spectral) return Float64Array.from([0, ...sites.points[0], 1]);
      const intervals = Math.max(share, 2 * (count + 2));
      return tabulate(intervals + 1, (k) => k / intervals);
    };
    const known = new Map<Element, Sites>();
    this.sites = mesh.elements.map((element) => {
      const sites = known.get(element) ?? element.at(pointsOf(element));
      known.set(element, sites);
      return sites;
    });
  }

  of(u: Float64Array, p: Float64Array): Picture[] {
    const { mesh, sites } = this;
    const graph = this.drawing(p);
    return mesh.structure.model.fields.map((name, field) => {
      const parts = sites.flatMap((some, edge) => [...some.derivative(mesh.fieldsOn(edge, u)[field])]);
      return { title: name, name, coordinates: [], values: Float64Array.from(parts), graph };
    });
  }

  private drawing(p: Float64Array): GraphDrawing {
    const shape = this.mesh.structure.model.shape(p);
    const key = String([shape.edges.map(({ length }) => length), shape.vertices.map(({ position }) => position)]);
    if (this.drawn?.key !== key) {
      const nodes = this.sites.map(({ points }, e) => points[0].map((point) => point * shape.edges[e].length));
      this.drawn = { key, graph: drawGraph(shape, nodes) };
    }
    return this.drawn.graph;
  }
}
