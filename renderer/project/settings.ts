// How the user's settings and the model's text combine.
import type { Variation } from '../../core/analyses/records';
import type { Assignments, DiagramSettings, ModelDescription } from '../../core/analyses/requests';
import { formatNumber } from '../../core/figure/format';
import type { Parameter } from '../../core/language/model';
import { suggestRange } from '../common/numbers';

const parameterOf = (model: ModelDescription | null, name: string): Parameter | undefined =>
  model?.parameters.find((parameter) => parameter.name === name);

/** The range that the text gives for a parameter. */
export function declaredRange(model: ModelDescription, name: string): readonly [number, number] | undefined {
  return (model.vary?.name === name ? model.vary.range : undefined) ?? parameterOf(model, name)?.range;
}

/** What the next run varies: the user's choice, else the model's, else a range round the parameter's value. */
export function variationOf(model: ModelDescription, settings: DiagramSettings): Variation | null {
  const chosen = settings.vary?.[0];
  const parameter = parameterOf(model, chosen?.name ?? model.vary?.name ?? '') ?? model.parameters.at(0);
  if (!parameter) return null;
  const { name } = parameter;
  const [low, high] = declaredRange(model, name) ?? suggestRange(new Map(settings.set).get(name) ?? parameter.value);
  return { name, low: chosen?.low ?? low, high: chosen?.high ?? high };
}

/** The first, and a second if the user has chosen one. */
export function variationsOf(model: ModelDescription, settings: DiagramSettings): Variation[] {
  const [first, chosen] = [variationOf(model, settings), settings.vary?.[1]];
  const second = chosen && variationOf(model, { ...settings, vary: [chosen] });
  return first ? [first, ...(second && second.name !== first.name ? [second] : [])] : [];
}

/** The text has the last word: a setting goes when what it overrode is edited or removed. */
export function followEdits(
  settings: DiagramSettings,
  before: ModelDescription | null,
  after: ModelDescription,
): DiagramSettings {
  const unchanged = (name: string, aspect: (model: ModelDescription) => unknown): boolean =>
    parameterOf(after, name) !== undefined && (!before || String(aspect(before)) === String(aspect(after)));
  const set = settings.set?.filter(([name]) => unchanged(name, (model) => parameterOf(model, name)?.value));
  const kept = settings.vary?.filter(({ name }) =>
    unchanged(name, (model) => [model.vary?.range && model.vary.name, declaredRange(model, name)]),
  );
  // The second parameter stays second when the first goes back to the text's.
  const first = kept?.length && kept[0] !== settings.vary?.[0] && variationOf(after, {});
  const vary = first ? [{ name: first.name }, ...kept.filter(({ name }) => name !== first.name)] : kept;
  if (set?.length === settings.set?.length && kept?.length === settings.vary?.length) return settings;
  return { ...settings, set, vary: vary?.length ? vary : undefined };
}

export function sameAssignments(first: Assignments = [], second: Assignments = []): boolean {
  const values = new Map(first);
  return first.length === second.length && second.every(([name, value]) => values.get(name) === value);
}

/** What is wrong with a range, in words; null if nothing is. */
export function rangeFault({ low, high }: { low: number; high: number }): string | null {
  if (low < high) return null;
  return `The range from ${formatNumber(low)} to ${formatNumber(high)} is empty: its start must lie below its end.`;
}
