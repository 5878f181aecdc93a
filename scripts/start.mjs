// Builds what has changed, then does what `ramify [FILE]` does.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const { status } = spawnSync(process.execPath, [fileURLToPath(new URL('build.mjs', import.meta.url))], {
  stdio: 'inherit',
});
if (status !== 0) process.exit(1);

// npm moves to the package's folder, but a file is named from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/ramify.cjs');
