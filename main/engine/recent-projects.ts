import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import type { RecentProject } from '../protocol';
import { keep, recall } from './json-store';

const longestList = 30;
const list = z.array(z.object({ path: z.string(), name: z.string(), openedAt: z.iso.datetime(), draft: z.boolean() }));

const listFile = (home: string): string => join(home, 'recent.json');

/** Newest first. One that is missing is left out but not forgotten: its drive may come back. */
export function recentProjects(home: string): RecentProject[] {
  return (recall(listFile(home), list) ?? []).filter(({ path }) => existsSync(path));
}

export function rememberProject(home: string, project: Omit<RecentProject, 'openedAt'>): void {
  const others = (recall(listFile(home), list) ?? []).filter(
    ({ path, draft }) => path !== project.path && (!draft || existsSync(path)),
  );
  keep(listFile(home), [{ ...project, openedAt: new Date().toISOString() }, ...others].slice(0, longestList));
}
