// `ramify [FILE]` and `ramify serve`.
import { existsSync } from 'node:fs';
import { InputError } from '../../core/errors';
import { applicationFile } from '../engine/folders';
import { readModelOrProject } from './input';
import { parseWhole, type Options } from './options';
import { answer, stopSignals, tell } from './terminal';

/** A file that cannot be opened is refused here, where the user is looking. A model with a mistake in it opens. */
async function checkReady(file: string): Promise<void> {
  if (file) await readModelOrProject(file);
  if (existsSync(applicationFile('out', 'renderer', 'index.html'))) return;
  throw new InputError(`The window is not built yet. Run "npm run build" in ${applicationFile()}.`);
}

export async function open(file: string, { json }: Options): Promise<undefined> {
  if (json) throw new InputError('The window gives no JSON. Use "ramify run", "ramify show" or "ramify serve".');
  await checkReady(file);
  process.exitCode = await (await import('../desktop/launch')).launchWindow(file || undefined);
}

export async function serve(file: string, options: Options): Promise<undefined> {
  const port = parseWhole('--port', options.port, 0, 65535);
  await checkReady(file);
  const { url, close } = await (await import('../web/server')).serve({ file: file || undefined, port });
  const stopped = Promise.race(stopSignals.map((signal) => new Promise((stop) => process.on(signal, stop))));
  tell('Open this address in a browser. Ctrl-C ends the server.');
  answer({ json: { url }, text: () => [url] }, options.json ?? false);
  await stopped;
  await close();
}
