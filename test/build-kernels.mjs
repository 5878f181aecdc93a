import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** core/ imports the compiled kernels, so they must be fresh however vitest is started. */
export default function buildKernels() {
  execFileSync(process.execPath, [join(import.meta.dirname, '..', 'scripts', 'build.mjs'), 'kernels'], {
    stdio: 'inherit',
  });
}
