// Finite volumes on collocated grids that follow the front: Liang and Lan's method for two-phase natural convection.
// Departures: the momentum equations are divided by Pr, the unknowns are departures from rest, and the front has θ = 0
// built in, which leaves the balance of heat across it as the equation for its height.
import { HEAT, MELT_FIELDS, type Mesh, PRESSURE, U, V } from './mesh';
import { between, type Faces, Phase } from './phase';

export const BOX_HEIGHT = 2;

/** The residual is affine in each of these. */
export interface Forces {
  /** Ra sin α. */
  readonly sideways: number;
  /** Ra cos α. */
  readonly upward: number;
  /** 1/Pr. */
  readonly inertia: number;
}

/** One state at a time, with its geometry. */
export class Enclosure {
  readonly melt: Phase;
  readonly solid: Phase;
  /** The height of the front above each column of nodes. It meets the insulated walls at right angles. */
  readonly front: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly pressure: Float64Array;
  /** θ − (1 − y) in each phase. */
  readonly meltHeat: Float64Array;
  readonly solidHeat: Float64Array;
  /** The flow through each face of the melt. */
  readonly volume: Faces;

  private readonly theta: Float64Array;
  /** 1/a_P, the velocity that a unit force gives a cell whose neighbours are held. */
  private readonly mobility: Float64Array;
  /** The slopes of ℘, with d℘ = f·dx − dP, along the two axes of the mesh: on faces, and at centres. */
  private readonly drive: Faces;
  private readonly centreDrive: Faces;
  private readonly fluxes: Faces;
  private readonly solidFluxes: Faces;
  private readonly floor: Float64Array;
  private readonly ceiling: Float64Array;

  constructor(readonly mesh: Mesh) {
    const melt = (this.melt = new Phase(mesh.axis, mesh.axis));
    const solid = (this.solid = new Phase(mesh.axis, mesh.solidAxis));
    [this.u, this.v, this.pressure] = [melt.field(), melt.field(), melt.field()];
    [this.meltHeat, this.theta, this.mobility] = [melt.field(), melt.field(), melt.field()];
    [this.volume, this.drive, this.centreDrive, this.fluxes] = [melt.faces(), melt.faces(), melt.faces(), melt.faces()];
    [this.solidHeat, this.solidFluxes] = [solid.field(), solid.faces()];
    const level = (height: number): Float64Array => new Float64Array(melt.row).fill(height);
    [this.floor, this.front, this.ceiling] = [level(0), level(NaN), level(BOX_HEIGHT)];
  }

  /** With `isChange`, the vector is a change of state, and the front stays where it is at rest. */
  load(state: Float64Array, isChange = false): this {
    const { mesh, melt, solid, front, meltHeat, solidHeat } = this;
    const n = mesh.axis.cells;
    melt.gather(state, U, MELT_FIELDS, this.u);
    melt.gather(state, V, MELT_FIELDS, this.v);
    melt.gather(state, PRESSURE, MELT_FIELDS, this.pressure);
    melt.gather(state, HEAT, MELT_FIELDS, meltHeat);
    solid.gather(state, mesh.solidStart, 1, solidHeat);
    let hasMoved = false;
    for (let i = 1; i <= n; i++) {
      const rise = (meltHeat[(n + 1) * melt.row + i] = solidHeat[i] = state[mesh.front(i)]);
      const height = isChange ? 1 : 1 + rise;
      hasMoved ||= front[i] !== height;
      front[i] = height;
    }
    melt.insulate(meltHeat);
    solid.insulate(solidHeat);
    if (isChange) this.pressure.fill(0);
    // Most columns of a Jacobian leave the front alone.
    if (hasMoved) this.fit();
    return this;
  }

  /** Whether both phases have a thickness everywhere. */
  get isInside(): boolean {
    return this.front.every((height) => height > 0 && height < BOX_HEIGHT);
  }

  residual(forces: Forces, out: Float64Array): void {
    const { mesh, melt, solid, volume, fluxes, solidFluxes, theta, meltHeat } = this;
    const n = mesh.axis.cells;
    this.interpolateVolumes();
    for (const field of [U, V]) {
      const velocity = field === U ? this.u : this.v;
      melt.diffuse(velocity, fluxes);
      melt.convect(velocity, volume, forces.inertia, fluxes);
      melt.balance(fluxes, out, field, MELT_FIELDS);
    }
    for (let at = 0; at < theta.length; at++) theta[at] = meltHeat[at] + (1 - melt.y[at]);
    melt.diffuse(meltHeat, fluxes);
    melt.convect(theta, volume, 1, fluxes);
    melt.balance(fluxes, out, HEAT, MELT_FIELDS);
    solid.diffuse(this.solidHeat, solidFluxes);
    solid.balance(solidFluxes, out, mesh.solidStart, 1);
    for (let i = 1; i <= n; i++) out[mesh.front(i)] = solidFluxes.north[i] - fluxes.north[n * melt.row + i];

    this.findDrive(forces);
    this.addDrive(out);
    this.correctVolumes();
    melt.balance(volume, out, PRESSURE, MELT_FIELDS);
    // The balances of volume add up to 0, so this term must vanish. It fixes the pressure's level, and favours no side.
    const [left, right] = levelCells(n);
    const level = this.pressure[left + left * melt.row] + this.pressure[right + left * melt.row];
    for (const i of [left, right]) out[mesh.melt(i, left) + PRESSURE] += level / (8 * n * n);
  }

  /** The flows through the faces that balance in every cell of a solution. */
  conservedVolumes(forces: Forces): Faces {
    this.interpolateVolumes();
    this.findDrive(forces);
    this.correctVolumes();
    return this.volume;
  }

  private fit(): void {
    const { melt, front, mobility } = this;
    const n = melt.across.cells;
    melt.insulate(front);
    melt.fit(this.floor, front);
    this.solid.fit(front, this.ceiling);
    for (let j = 1; j <= n; j++)
      for (let i = 1, at = j * melt.row + 1; i <= n; i++, at++) mobility[at] = 1 / melt.conductance(at);
  }

  private interpolateVolumes(): void {
    const { u, v, volume } = this;
    const { row, cornerY } = this.melt;
    const { cells: n, faces, shares } = this.mesh.axis;
    for (let j = 1; j <= n; j++) {
      for (let i = 1, at = j * row + 1; i <= n; i++, at++) {
        if (i < n) volume.east[at] = (cornerY[at] - cornerY[at - row]) * between(u[at], u[at + 1], shares[i]);
        if (j < n)
          volume.north[at] =
            (faces[i] - faces[i - 1]) * between(v[at], v[at + row], shares[j]) -
            (cornerY[at] - cornerY[at - 1]) * between(u[at], u[at + row], shares[j]);
      }
    }
  }

  /** Pressure and buoyancy enter together, so that what balances between nodes drives no false current. */
  private findDrive({ sideways, upward }: Forces): void {
    const { meltHeat: heat, pressure, drive, centreDrive } = this;
    const { row, y } = this.melt;
    const { cells: n, nodes } = this.mesh.axis;
    const lift = (from: number, to: number): number =>
      0.5 * upward * (heat[from] + heat[to]) * (y[to] - y[from]) - (pressure[to] - pressure[from]);
    for (let j = 1; j <= n; j++) {
      for (let i = 1, at = j * row + 1; i <= n; i++, at++) {
        const theta = 1 + 0.5 * (heat[at] + heat[at + 1] - (y[at] + y[at + 1]));
        if (i < n) drive.east[at] = lift(at, at + 1) / (nodes[i + 1] - nodes[i]) - sideways * theta;
        if (j < n) drive.north[at] = lift(at, at + row) / (nodes[j + 1] - nodes[j]);
      }
    }
    // ℘ goes on linearly to the walls.
    for (let k = 1; k <= n; k++) {
      drive.east[k * row] = drive.east[k * row + 1];
      drive.east[k * row + n] = drive.east[k * row + n - 1];
      drive.north[k] = drive.north[row + k];
      drive.north[n * row + k] = drive.north[(n - 1) * row + k];
    }
    for (let j = 1; j <= n; j++) {
      for (let at = j * row + 1, last = j * row + n; at <= last; at++) {
        centreDrive.east[at] = 0.5 * (drive.east[at] + drive.east[at - 1]);
        centreDrive.north[at] = 0.5 * (drive.north[at] + drive.north[at - row]);
      }
    }
  }

  /** Adds ∇℘ times the volume to the momentum of each cell. */
  private addDrive(out: Float64Array): void {
    const { east, north } = this.centreDrive;
    const { row, cornerY } = this.melt;
    const { cells: n, faces } = this.mesh.axis;
    for (let j = 1, index = 0; j <= n; j++) {
      for (let i = 1, at = j * row + 1; i <= n; i++, at++, index += MELT_FIELDS) {
        const rising = cornerY[at] - cornerY[at - row - 1];
        const falling = cornerY[at - 1] - cornerY[at - row];
        const width = faces[i] - faces[i - 1];
        const upwards = north[at] * (faces[j] - faces[j - 1]);
        out[index + U] += 0.5 * (east[at] * width * (rising + falling) - upwards * (rising - falling));
        out[index + V] += upwards * width;
      }
    }
  }

  /** Rhie and Chow's term: a face feels the drive across it, in place of the mean of that at the centres beside it. */
  private correctVolumes(): void {
    const { volume, drive, centreDrive, mobility } = this;
    const { row, cornerY } = this.melt;
    const { cells: n, faces, nodes, shares } = this.mesh.axis;
    const excess = (onFaces: Float64Array, atCentres: Float64Array, at: number, next: number, k: number): number =>
      between(mobility[at], mobility[next], shares[k]) *
      (nodes[k + 1] - nodes[k]) *
      (onFaces[at] - between(atCentres[at], atCentres[next], shares[k]));
    for (let j = 1; j <= n; j++) {
      for (let i = 1, at = j * row + 1; i <= n; i++, at++) {
        const height = cornerY[at] - cornerY[at - row];
        const width = faces[i] - faces[i - 1];
        const rise = cornerY[at] - cornerY[at - 1];
        if (i < n) volume.east[at] += height * height * excess(drive.east, centreDrive.east, at, at + 1, i);
        if (j < n)
          volume.north[at] += (width * width + rise * rise) * excess(drive.north, centreDrive.north, at, at + row, j);
      }
    }
  }
}

/** The middle column twice, or the two beside the middle. */
export const levelCells = (cells: number): [number, number] => [
  Math.floor((cells + 1) / 2),
  Math.ceil((cells + 1) / 2),
];
