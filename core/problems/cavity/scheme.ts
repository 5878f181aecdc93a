// The 13-point streamfunction scheme of Schreiber and Keller, "Driven cavity flows by efficient numerical
// techniques" (1983): F = Δ_h W − Re·G, with W = Δ_h ψ and G = (Dy ψ)(Dx W) − (Dx ψ)(Dy W).

/** ψ and W = Δ_h ψ = −ω on every node, walls included, with x running fastest. */
export class Flow {
  readonly psi: Float64Array;
  readonly laplacian: Float64Array;

  /** `side` counts the nodes along a side, with both walls. */
  constructor(readonly side: number) {
    this.psi = new Float64Array(side * side);
    this.laplacian = new Float64Array(side * side);
  }

  /** Takes the interior values of ψ. A perturbation of a flow has a lid at rest. */
  load(u: Float64Array, lidSpeed: number): this {
    const { side, psi } = this;
    for (let j = 1, k = 0; j < side - 1; j++) for (let i = 1; i < side - 1; i++) psi[j * side + i] = u[k++];
    return this.differentiate(-4, lidSpeed);
  }

  /** As `load`, but every term counts by its absolute value. */
  loadSizes(u: Float64Array): this {
    const { side, psi } = this;
    for (let j = 1, k = 0; j < side - 1; j++) for (let i = 1; i < side - 1; i++) psi[j * side + i] = Math.abs(u[k++]);
    return this.differentiate(4, 1);
  }

  private differentiate(centre: number, lidSpeed: number): this {
    const { side, psi, laplacian } = this;
    const last = side - 1;
    const perArea = last * last;
    for (let j = 1; j < last; j++) {
      for (let at = j * side + 1; at < j * side + last; at++)
        laplacian[at] = (psi[at - 1] + psi[at + 1] + psi[at - side] + psi[at + side] + centre * psi[at]) * perArea;
      // On a wall, no slip makes the value beyond it mirror the one within.
      laplacian[j * side] = 2 * psi[j * side + 1] * perArea;
      laplacian[j * side + last] = 2 * psi[j * side + last - 1] * perArea;
      laplacian[j] = 2 * psi[side + j] * perArea;
      laplacian[last * side + j] = 2 * psi[(last - 1) * side + j] * perArea + 2 * lidSpeed * last;
    }
    return this;
  }
}

/** out = viscosity·Δ_h W − reynolds·G, where one flow carries the W of another. With `adds`, out += that. */
export function transport(
  { side, psi }: Flow,
  { laplacian: w }: Flow,
  viscosity: number,
  reynolds: number,
  out: Float64Array,
  adds = false,
): void {
  const last = side - 1;
  const diffusion = viscosity * last * last;
  const advection = (reynolds * last * last) / 4;
  for (let j = 1, k = 0; j < last; j++) {
    for (let at = j * side + 1; at < j * side + last; at++, k++) {
      const east = w[at + 1];
      const west = w[at - 1];
      const north = w[at + side];
      const south = w[at - side];
      const carried = (psi[at + side] - psi[at - side]) * (east - west) - (psi[at + 1] - psi[at - 1]) * (north - south);
      out[k] = (adds ? out[k] : 0) + diffusion * (east + west + north + south - 4 * w[at]) - advection * carried;
    }
  }
}

/** The size of F's terms before they cancel, from a flow and its `loadSizes`. */
export function transportSizes(flow: Flow, sizes: Flow, reynolds: number, out: Float64Array): void {
  const { side, psi, laplacian: w } = flow;
  const { psi: psiSize, laplacian: wSize } = sizes;
  const last = side - 1;
  const advection = Math.abs(reynolds) / 4;
  for (let j = 1, k = 0; j < last; j++) {
    for (let at = j * side + 1; at < j * side + last; at++, k++) {
      const across = wSize[at + 1] + wSize[at - 1];
      const along = wSize[at + side] + wSize[at - side];
      const carried =
        Math.abs(psi[at + side] - psi[at - side]) * across +
        Math.abs(psi[at + 1] - psi[at - 1]) * along +
        (psiSize[at + side] + psiSize[at - side]) * Math.abs(w[at + 1] - w[at - 1]) +
        (psiSize[at + 1] + psiSize[at - 1]) * Math.abs(w[at + side] - w[at - side]);
      out[k] = (across + along + 4 * wSize[at] + advection * carried) * last * last;
    }
  }
}
