// What the module exports. ../kernel-calls.ts declares and describes the same functions for TypeScript.
export { RESERVED_BYTES } from './memory';
export { addScaled, dot, scale } from './vector';
export { addMatrixVector, addTransposedVector } from './matrix-vector';
export { addProduct } from './product';
export { solveLower, solveUpper, solveUpperFromRight } from './triangular';
export { solveLowerVector, solveUpperVector, solveLowerTransposed, solveUpperTransposed } from './triangular-vector';
export { factoriseLu } from './lu';
export { subtractRankTwo } from './rank-two';
export { chaseBulge } from './bulge-chase';
export { addChild, clearFront, eliminatePanel, takeZeroPivots } from './front';
export { solvePanels } from './panel';
