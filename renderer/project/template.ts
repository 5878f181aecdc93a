import type { ModelSource } from '../../core/analyses/requests';

/** What a new project starts with: a whole model, so that it can be computed before it is changed. */
export const template: ModelSource = {
  format: 'model',
  text: `title My model

# The parameter with a range is varied.
par r = -1 in [-1, 1]
par a = 1

# One equation for each unknown.
x' = r + a*x - x^3
y' = x - y

# A rough guess at a steady state.
init x = -1, y = -1
`,
};
