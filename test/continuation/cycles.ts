import { diagramOf } from './diagrams';

export const cyclesOf = (text: string, settings = {}) => {
  const diagram = diagramOf(text, { cycles: true, ...settings });
  const branches = diagram.branches.filter(({ kind }) => kind === 'cycle');
  const isOnCycles = ({ branch }) => branches.some(({ id }) => id === branch);
  return {
    ...diagram,
    branches,
    special: diagram.special.filter(isOnCycles),
    solutions: diagram.solutions.filter(isOnCycles),
  };
};

/** r' = r·growth and θ' = turning, where s is r². */
export const polar = (growth: string, turning = '1') =>
  `let s = x^2 + y^2; x' = (${growth})*x - (${turning})*y; y' = (${turning})*x + (${growth})*y`;
