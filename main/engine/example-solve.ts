import type { DiagramSettings, SolveChoices } from '../../core/analyses/requests';

/** The solve that an example names in a comment such as `# Opens with: solve --all --method polynomial`. */
export function openingSolve(text: string): SolveChoices | undefined {
  const flags = /^# Opens with: solve\b(.*)/m.exec(text)?.[1];
  if (flags === undefined) return undefined;
  return Object.fromEntries(
    [...flags.matchAll(/--(\w+)(?: (\w\S*))?/g)].map(([, name, value]) => [name, value ?? true]),
  );
}

/** The parameters that an example names in a comment such as `# Opens with: run --vary a --vary b`. */
export function openingVary(text: string): DiagramSettings['vary'] {
  const flags = /^# Opens with: run\b(.*)/m.exec(text)?.[1];
  return flags === undefined ? undefined : [...flags.matchAll(/--vary (\S+)/g)].map(([, name]) => ({ name }));
}
