// Loads the built command line with V8's code cache, taken after a run so that it holds every function that the run
// compiled. Compiling is a third of a small run, and Node's own compile cache, absent before 22, saves half as much.
'use strict';
const fs = require('fs');
const Module = require('module');
const { basename, dirname, join } = require('path');
const { Script } = require('vm');

function readIfPresent(file) {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** The cache lies inside the build, so that it is trusted no further than the code, and goes with it. */
module.exports = function loadCached(entry, purpose) {
  const folder = dirname(entry);
  const cacheFolder = join(folder, 'cache', `${process.version}-${process.arch}-${purpose}`);
  const uncached = new Map();

  function load(file) {
    if (require.cache[file]) return require.cache[file].exports;
    const source = fs.readFileSync(file, 'utf8');
    // A script made by `vm` cannot use import().
    if (/\bimport\(["'][^.]/.test(source)) return require(file);
    const cacheFile = join(cacheFolder, basename(file));
    const cachedData = readIfPresent(cacheFile);
    const wrapped = `(function(exports,require,module,__filename,__dirname){${source}\n})`;
    const script = new Script(wrapped, { filename: file, cachedData });
    if (!cachedData || script.cachedDataRejected) uncached.set(cacheFile, script);

    const loaded = (require.cache[file] = Object.assign(new Module(file), { filename: file, loaded: true }));
    const requireChunk = (name) => (name.startsWith('./') ? load(join(folder, name)) : require(name));
    script.runInThisContext()(loaded.exports, Object.assign(requireChunk, require), loaded, file, folder);
    return loaded.exports;
  }

  process.on('exit', (status) => {
    if (status !== 0 || uncached.size === 0) return;
    try {
      fs.mkdirSync(cacheFolder, { recursive: true });
      for (const [file, script] of uncached) {
        fs.writeFileSync(`${file}.${process.pid}`, script.createCachedData());
        fs.renameSync(`${file}.${process.pid}`, file);
      }
    } catch {
      // An installation that cannot be written to only starts more slowly.
    }
  });
  load(entry);
};
