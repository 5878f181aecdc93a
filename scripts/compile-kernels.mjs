// Compiles core/linear/kernels to WebAssembly, as base64 text for the bundler.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** In expressions. V8 optimises a function only between its calls, so inner loops must stay functions of their own. */
const LARGEST_INLINED = 40;

async function compile() {
  let binary;
  const options = '--runtime stub --debug --noAssert --use abort= --enable simd,threads --outFile module.wasm';
  const memory = '--importMemory --noExportMemory --sharedMemory --initialMemory 16 --maximumMemory 65535';
  const { error, stderr } = await asc.main(['core/linear/kernels/index.ts', ...`${options} ${memory}`.split(' ')], {
    writeFile: (_, contents) => (binary = contents),
  });
  if (error) throw new Error(`The kernels do not compile.\n${stderr}`);
  return binary;
}

function optimise(binary) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, Atomics, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } =
    binaryen.Features;
  module.setFeatures(SIMD128 | Atomics | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
  binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED);
  binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED);
  // Names, for profiles.
  binaryen.setDebugInfo(true);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

export async function compileKernels() {
  const binary = optimise(await compile());
  mkdirSync('out/kernels', { recursive: true });
  writeFileSync('out/kernels/module.base64', Buffer.from(binary).toString('base64'));
}
