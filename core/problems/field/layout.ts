// Where each unknown lies in a state: the fields at their free nodes, one field after another, then the numbers.
import { Block, type Drift, type Frame, geometryOf, type Values } from './block';
import { type Axes, sideSites } from './sites';
import { type Condition, inputsOf, plainEnds, type Structure } from './structure';

/** A plain condition, with the nodes that it sets. */
interface Wall extends Condition {
  readonly field: number;
  readonly block: Block;
  readonly nodes: readonly number[];
}

export class Layout {
  readonly size: number;
  readonly width: number;
  readonly nodeCount: number;
  /** For each field and node, its index in a state, or −1. An equation's rows are numbered likewise. */
  readonly ofNode: readonly Int32Array[];
  /** For each number likewise. */
  readonly ofNumber: Int32Array;
  private readonly walls: readonly Wall[];
  private readonly frame: Values;
  private known?: Frame;

  constructor(
    readonly structure: Structure,
    readonly axes: Axes,
    multipliers = 0,
  ) {
    const { model, conditions, sources } = structure;
    const [width, height] = axes.map(({ nodes }) => nodes.length);
    this.width = width;
    this.nodeCount = width * height;
    let size = 0;
    this.ofNode = model.fields.map((_, field) => {
      const [[left, right], [bottom, top]] = [0, 1].map((axis) => plainEnds(structure, field, axis));
      const places = new Int32Array(this.nodeCount).fill(-1);
      for (let j = bottom; j < height - top; j++)
        for (let i = left; i < width - right; i++) places[j * width + i] = size++;
      return places;
    });
    const declared = model.scalars.length + model.functionals.length;
    this.ofNumber = new Int32Array(declared + multipliers).map((_, index) =>
      index >= declared || structure.unknownNumbers.includes(index) ? size++ : -1,
    );
    this.size = size;
    this.walls = conditions.flatMap((lists, field) =>
      lists
        .flat(2)
        .filter(({ isPlain }) => isPlain)
        .map((condition) => {
          const { axis, end, formulas } = condition.boundary;
          const block = new Block(formulas, sources, sideSites(axes, axis, end));
          return { ...condition, field, block, nodes: this.line(1 - axis, end * (axes[axis].nodes.length - 1)) };
        }),
    );
    this.frame = this.zeros();
  }

  /** The nodes along one axis, at an index of the other. */
  line(axis: number, index: number): number[] {
    const { width } = this;
    return Array.from(this.axes[axis].nodes, (_, k) => (axis === 0 ? index * width + k : k * width + index));
  }

  zeros(): Values {
    return {
      fields: this.ofNode.map(() => new Float64Array(this.nodeCount)),
      numbers: new Float64Array(this.ofNumber.length),
    };
  }

  /** Fills in the unknowns, and leaves the rest. */
  unpack(u: Float64Array, values: Values = this.zeros()): Values {
    const copy = (places: Int32Array, out: Float64Array): void => {
      for (let k = 0; k < places.length; k++) if (places[k] >= 0) out[k] = u[places[k]];
    };
    this.ofNode.forEach((places, field) => copy(places, values.fields[field]));
    copy(this.ofNumber, values.numbers);
    return values;
  }

  pack({ fields, numbers }: Values): Float64Array {
    const u = new Float64Array(this.size);
    const copy = (places: Int32Array, values: Float64Array): void =>
      places.forEach((place, k) => place >= 0 && (u[place] = values[k]));
    this.ofNode.forEach((places, field) => copy(places, fields[field]));
    copy(this.ofNumber, numbers);
    return u;
  }

  /** A state in which every node of a field has the same value. */
  uniform(ofFields: ArrayLike<number>, numbers: Float64Array): Float64Array {
    return this.pack({ fields: this.zeros().fields.map((field, k) => field.fill(ofFields[k])), numbers });
  }

  /** The state with its boundary values. It is valid until the next call. */
  load(u: Float64Array, parameters: Float64Array): Frame {
    const { model } = this.structure;
    if (!this.known?.p.every((value, k) => value === parameters[k])) {
      const p = parameters.slice(0, model.parameters.length);
      const frame = (this.known = { ...this.frame, p, geometry: geometryOf(model, p) });
      for (const field of frame.fields) field.fill(0);
      this.solveWalls(frame, frame, (block) => block.values(frame));
    }
    this.unpack(u, this.known);
    return this.known;
  }

  drift(frame: Frame, parameter: number): Drift {
    const drift = { ...this.zeros(), parameter, geometry: geometryOf(this.structure.model, frame.p, parameter) };
    this.solveWalls(frame, drift, (block) => block.parameterDerivative(frame, drift));
    return drift;
  }

  /** Sets the walls' nodes, which are 0, so that they cancel `excess`. Where two walls meet, their mean is taken. */
  private solveWalls(frame: Frame, target: Values, excess: (block: Block) => Float64Array): void {
    const solved = this.walls.map(({ block, formula, field, nodes }) => {
      const { size, jacobianPattern } = block.formulas;
      const entry = jacobianPattern.rowStart[formula] + inputsOf(block.formulas, formula).indexOf(field);
      const [values, slopes] = [excess(block), block.slopes(frame)];
      return nodes.map((_, site) => 0 - values[site * size + formula] / slopes[site * block.entries + entry]);
    });
    const seen = new Set<number>();
    this.walls.forEach(({ field, nodes }, wall) =>
      nodes.forEach((node, site) => {
        const [values, value, key] = [target.fields[field], solved[wall][site], field * this.nodeCount + node];
        values[node] = seen.has(key) ? (values[node] + value) / 2 : value;
        seen.add(key);
      }),
    );
  }
}
