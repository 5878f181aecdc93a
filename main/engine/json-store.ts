// Small JSON files in the application's folder. Work goes on without them, so their failures are passed over.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ZodMiniType } from 'zod/mini';
import { replaceFile } from '../../core/project/replace-file';

export function recall<Value>(path: string, schema: ZodMiniType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}

export function keep(path: string, value: unknown): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, (temporary) => writeFileSync(temporary, JSON.stringify(value)));
  } catch {
    // The folder is read-only or full.
  }
}
