import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { InputError } from '../../core/errors';
import { decodeModelFile } from '../../core/language/decode';
import type { Model } from '../../core/language/model';
import { readAnyModel, readModel } from '../../core/language/read-model';

const EXAMPLES = '/usr/share/doc/xppaut/examples';
const installed = existsSync(EXAMPLES) && !spawnSync('xppaut', ['-version'], { timeout: 10_000 }).error;

/** The files that are no smooth ODE or map, by the word that the message must quote, and that its line must hold. */
const REFUSED: [word: string, onLine: RegExp, files: string][] = [
  ['special', /^special/, 'amari amari2 amarig gill_bruss nnet2 wcnet'],
  ['delay', /delay\(/, 'dde delay junk junk2 myret mg'],
  ['global', /^global/, 'delta duck duckx iaf tyson'],
  ['volterra', /^volt|\(t\)=.*int/, 'cuplamdif fr lamvolt tstvol2 voltex1 voltex2 vtst singint volt1 volt2 volt4'],
  ['int', /int\{/, 'angela volt3'],
  ['wiener', /^wiener/, 'fhn_noise nthet osc'],
  ['markov', /^markov/, 'kepler ratchet'],
  ['ran', /ran\(/, 'julia kohox'],
  ['export', /^export/, 'koho minode testdll tstdll front ppdll'],
  // xppaut rejects these too.
  ['mksol', /^mksol/, 'pHtools_ml pHtools_sillen pHtools_simple'],
  ['[', /\[j$/, 'clustor tstar'],
];

/** xppaut writes single precision, to eight digits. */
const PRECISION = 2e-7;

if (!installed) {
  console.warn('SKIPPED: the comparison with xppaut needs it and its examples (apt install xppaut).');
  test.runIf(process.env.CI)('xppaut is installed', () => expect(installed).toBe(true));
}

describe.runIf(installed)('the examples of xppaut', () => {
  const files = installed
    ? readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ode'))
    : [];
  const refusalOf = (file: string) => REFUSED.find(([, , names]) => names.split(' ').includes(basename(file, '.ode')));
  const sourceOf = (file: string) => decodeModelFile(file, readFileSync(join(EXAMPLES, file)));
  const folder = installed ? mkdtempSync(join(tmpdir(), 'ramify-xppaut-')) : '';
  afterAll(() => rmSync(folder, { recursive: true }));

  /** The rows before and after one step: the time, the unknowns, then each aux. */
  function stepInXppaut(text: string, step: number, extra: string[]): number[][] {
    const body = withoutConstraint(text)
      .replaceAll('\\\n', '')
      .split(/^d(?:one)?\s*$/im)[0]
      .split('\n');
    const options = body.filter((line) => line.startsWith('@')).join();
    const method = /meth\w*=d/i.test(options) ? 'discrete' : 'euler';
    const lines = [
      ...body.filter((line) => !/^(@|set |only )/.test(line)),
      ...extra,
      `@ meth=${method},dt=${step},total=${step},bound=1e30,newt_tol=1e-13,${/t0=[^ ,]+/.exec(options) ?? 't0=0'}`,
      'done\n',
    ];
    writeFileSync(join(folder, 'step.ode'), lines.join('\n'));
    rmSync(join(folder, 'output.dat'), { force: true });
    execFileSync('xppaut', ['step.ode', '-silent'], { cwd: folder, stdio: 'ignore', timeout: 20_000 });
    const rows = readFileSync(join(folder, 'output.dat'), 'utf8').trim().split('\n');
    return rows.map((row) => row.trim().split(/\s+/).map(Number));
  }

  function compare(text: string, model: Model, u: Float64Array, p: Float64Array, extra: string[]) {
    // A long step makes the right-hand side the leading digits of the result.
    const step = model.dynamics === 'map' ? 1 : 1024;
    const [before, after] = stepInXppaut(text, step, extra);

    const measures = new Float64Array(model.measures.length);
    model.measure(u, p, measures);
    if (measures.length !== before.length - 1 - u.length)
      expect(model.notes.map(({ message }) => message).join()).toMatch(/The aux .* is left out/);
    else measures.forEach((value, i) => expectClose(value, before[1 + u.length + i], 1e-12, model.measures[i]));

    const [rates, sizes] = [new Float64Array(u.length), new Float64Array(u.length)];
    model.residual(u, p, rates);
    model.termSizes(u, p, sizes);
    for (let i = 0; i < u.length; i++) {
      const ours = model.dynamics === 'map' ? rates[i] : u[i] + step * rates[i];
      expectClose(u[i], before[i + 1], 0, `${model.unknowns[i]} at the start`);
      expectClose(ours, after[i + 1], 1e-13 * step * sizes[i], `${model.unknowns[i]} after a step`);
    }
  }

  test('are all there', () => expect(files.length).toBeGreaterThanOrEqual(100));

  test.each(files.filter((file) => !refusalOf(file)))('%s opens and agrees with xppaut', (file) => {
    const source = { ...sourceOf(file) };
    // A boundary value problem has the right-hand sides of the ODE that is left without its conditions.
    const isOnInterval = ['cable', 'gberg'].includes(basename(file, '.ode'));
    expect(readAnyModel(source).kind).toBe(isOnInterval ? 'field' : 'ode');
    if (isOnInterval) source.text = source.text.replace(/^b\w* .*/gm, '');
    const model = readModel(source);
    const p = model.parameterValues(new Map());
    const u = new Float64Array(model.unknowns.length);
    model.initial(p, u);
    compare(source.text, model, u, p, []);

    // Away from the initial data and from t = 0, no term hides behind a zero.
    const moved = u.map((value, i) => value + 0.05 + 0.04 * Math.sin(i + 1));
    const inits = model.unknowns.map((name, i) => `init ${name}=${moved[i]}`);
    const text = /t0=/.test(source.text) ? source.text : `#\n@ t0=0.75\n${source.text}`;
    compare(text, readModel({ text, format: 'xpp' }), moved, p, inits);
  });

  test.each(files.filter(refusalOf))('%s is refused by construct and line', (file) => {
    const [word, onLine] = refusalOf(file)!;
    const source = sourceOf(file);
    expect.assertions(3);
    try {
      readModel(source);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      const { message, place } = error as InputError;
      expect(message).toContain(`"${word}"`);
      expect(source.text.split('\n')[place!.line - 1].trim()).toMatch(onLine);
    }
  });
});

function expectClose(ours: number, theirs: number, rounding: number, label: string) {
  expect(Math.abs(ours - theirs), `${label}: ${ours} against ${theirs}`).toBeLessThanOrEqual(
    PRECISION * Math.abs(theirs) + rounding,
  );
}

/** xppaut solves a constraint only to 1e-3. As the rate of its unknown, the constraint can be compared in full. */
function withoutConstraint(text: string) {
  const solved = /^solve? (\w+)/m.exec(text)?.[1];
  return solved ? text.replace(/^0=/m, `${solved}'=`).replace(/^solve? /m, 'init ') : text;
}
