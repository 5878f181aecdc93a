export { borderedIterative, type IterativeOptions } from './bordered-iterative';
export { DEFAULT_LINEAR_SOLVER, parseLinearSolver, type LinearSolverChoice } from './choice';
export { emptyTally, fallbackWarning, type IterationTally } from './tally';
