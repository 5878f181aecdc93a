import { expect, it } from 'vitest';
import { lorenz, sandbox } from './ramify';

/** Of exp(x + x² + x³) on [−1, 1], Hao and Harlim's first example. */
const moments = '1,0.5866701211233084\n2,0.5660363072959465\n3,0.4323894909299438\n';

it('reports, revises and exports saved densities', () => {
  const { run, json, read } = sandbox({ 'm.csv': moments, 'odd.csv': '1,0.5\n2,0.2\n3,0.2' });
  const answer = json('density --moments m.csv --level 7 -o p.ramify');
  for (const { value } of answer.multipliers) expect(value).toBeCloseTo(1, 9);
  expect(answer.logZ).toBeCloseTo(Math.log(5.093094767892821), 9);
  expect(run('density --moments odd.csv --level 7 -o p.ramify').stdout).toMatch(
    /x²: asked for 0.2, and the density has 0.33067506\d*\.\n +Impossible/,
  );
  expect(json('show p.ramify --study 1')).toMatchObject(answer);
  expect(json('show p.ramify').study).toMatchObject({ id: 2, kind: 'density', status: 'finished' });
  expect(json('density p.ramify --study 1 --order 1').multipliers[0].value).toBeCloseTo(2.3077519369, 9);
  run('export p.ramify --study 1 -o d.pdf -o d.csv');
  expect(read('d.pdf').toString('latin1', 0, 5)).toBe('%PDF-');
  expect(read('d.csv').toString()).toMatch(/^x,multiplier,kept,target,achieved,reason\n1,/);
  expect(run('show p.ramify --study 3').stderr).toContain('There is no study 3. Choose from: 1, 2.');
});

it('overwrites neither the data nor a file that is no project', () => {
  const { run, snapshot } = sandbox({ 'm.csv': moments, 'notes.ramify': 'my notes' });
  const before = snapshot();
  for (const rest of ['-o m.csv', '-o notes.ramify', '--order 99 -o new.ramify', 'm.csv']) {
    expect(run(`density --moments m.csv ${rest}`).status).toBe(2);
  }
  expect(snapshot()).toEqual(before);
});

it("reads a simulation's table, and leaves a project's run on show", () => {
  const { run, json } = sandbox({ 'lorenz.model': lorenz });
  run('simulate lorenz.model --set rho=28 --until 50 --frames 500 --nudge 0.01 -o series.csv');
  run('run lorenz.model --no-search -o p.ramify');
  expect(json('density series.csv --columns z,x --order 2 -o p.ramify').names).toEqual(['z', 'x']);
  expect(run('show p.ramify').stdout).toMatch(/HB1[^]*Studies \(choose one with --study\)[^]*series.csv/);
});

it('saves a solve of any method, and reports it again', () => {
  const { json, run, read } = sandbox({ 'c.model': 'var x, y\nx^2 = 2\ny = x + 1\ninit x = 1' });
  const methods = ['--seed 1', '--method ebe', '--all', '--all --method polynomial'];
  methods.forEach((method, k) => {
    const { solutions } = json(`solve c.model ${method} -o p.ramify`);
    expect(solutions).toHaveLength(k < 2 ? 1 : 2);
    for (const { values } of solutions) expect(Math.abs([values.x].flat()[0])).toBeCloseTo(Math.SQRT2, 12);
    const saved = json('show p.ramify');
    expect(saved.study.id).toBe(k + 1);
    expect(solutions).toMatchObject(saved.solutions);
  });
  run('export p.ramify --study 2 -o stages.svg');
  expect(read('stages.svg').toString()).toContain('<svg');
});
