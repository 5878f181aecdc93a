import type { SolveChoices } from '../../core/analyses/requests';

/** The solve that an example names in a comment such as `# Opens with: solve --all --method polynomial`. */
export function openingSolve(text: string): SolveChoices | undefined {
  const flags = /^# Opens with: solve\b(.*)/m.exec(text)?.[1];
  if (flags === undefined) return undefined;
  return Object.fromEntries(
    [...flags.matchAll(/--(\w+)(?: (\w\S*))?/g)].map(([, name, value]) => [name, value ?? true]),
  );
}
