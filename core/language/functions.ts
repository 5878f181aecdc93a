/** The fewest and the most arguments that a function takes. */
export type Arity = readonly [fewest: number, most: number];

const oneArgument = `sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh sec csc cot sech csch coth
  exp expm1 log ln log1p log10 log2 sqrt cbrt abs sign heav floor ceil erf erfc lgamma`.split(/\s+/);
const twoArguments = ['atan2', 'mod', 'besselj', 'bessely', 'besseli'];

/** Calls and plain names are looked up apart, so a parameter called `sign` hides no function. */
export const builtInFunctions: ReadonlyMap<string, Arity> = new Map<string, Arity>([
  ...oneArgument.map((name): [string, Arity] => [name, [1, 1]]),
  ...twoArguments.map((name): [string, Arity] => [name, [2, 2]]),
  ['max', [2, Infinity]],
  ['min', [2, Infinity]],
  ['if', [3, 3]],
]);

export const builtInConstants: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
]);
