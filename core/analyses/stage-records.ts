// What the equation-by-equation method tells as it goes, for a model's equations or a density's constraints.
export type { StageEvent, StepRule } from '../solve/equation-by-equation/staged-system';
