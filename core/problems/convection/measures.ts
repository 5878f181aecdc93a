// The numbers and the pictures of a convecting layer.
import { dot } from '../../linear/vector';
import type { Picture } from '../../solve/view';
import { kineticTerms, weightingOf, type Fluid } from './equations';
import type { Galerkin } from './galerkin';
import type { Layout } from './layout';

const [COLUMNS, ROWS] = [129, 65];

/** The mean of u² + w² over the layer. */
export function kineticEnergy(galerkin: Galerkin, u: Float64Array, fluid: Fluid): number {
  const image = new Float64Array(galerkin.layout.size);
  galerkin.addLinear(kineticTerms, weightingOf(fluid), u, image);
  return dot(image, u);
}

/** Every Legendre polynomial is 1 on the upper plate. */
export function nusselt(layout: Layout, u: Float64Array): number {
  return layout.series(u, 'theta', 1)[0].reduce((rest, coefficient) => rest - coefficient, 1);
}

/**
 * A solution is drawn with the profiles of the state of rest added, and with the streamlines of its own frame. A change
 * of state, which is not `whole`, is drawn as it is. The concentration is in units of its difference at rest.
 */
export function pictures(layout: Layout, u: Float64Array, { k, c }: Fluid, whole: boolean): Picture[] {
  const angles = Float64Array.from({ length: COLUMNS }, (_, i) => (2 * Math.PI * i) / (COLUMNS - 1));
  const heights = Float64Array.from({ length: ROWS }, (_, j) => (1 - Math.cos((Math.PI * j) / (ROWS - 1))) / 2);
  const coordinates = [
    { name: 'x', nodes: angles.map((angle) => angle / k) },
    { name: 'z', nodes: heights },
  ];
  const [psi, theta, eta] = (['psi', 'theta', 'eta'] as const).map((field) => layout.sample(u, field, angles, heights));
  const aboveMiddle = (node: number): number => (whole ? heights[Math.floor(node / COLUMNS)] - 0.5 : 0);
  const temperature = theta.map((value, node) => value - aboveMiddle(node));
  return [
    { title: 'Concentration', name: 'C', coordinates, values: temperature.map((value, node) => value + eta[node]) },
    { title: 'Temperature', name: 'T', coordinates, values: temperature },
    {
      title: 'Streamlines',
      name: 'psi',
      coordinates,
      values: psi.map((value, node) => value + c * aboveMiddle(node)),
      style: 'lines',
    },
  ];
}
