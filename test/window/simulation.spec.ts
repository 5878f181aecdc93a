import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures';

/** u = exp((k − 1) t) sin x. */
const heat =
  'domain x in [0, pi]\npar k = 0 in [0, 0.5]\nu_t = u_xx + k*u\non boundary: u = 0\ninit u = sin(x)\nmeasure middle = u(pi/2)\n';

test('a simulation is played on fixed axes, continued, kept, and starts a branch', async ({ ramify }) => {
  const { page } = ramify;
  const state = page.getByRole('status', { name: 'State of the simulation' });
  const slider = page.getByRole('slider', { name: 'Time' });
  const middle = page.getByRole('figure', { name: 'middle against time' });
  const picture = async () =>
    decodeURIComponent((await ramify.region('Solution at this time').getByRole('img').getAttribute('src'))!);
  const labels = (svg: string) => svg.match(/<text.*?<\/text>/g);
  async function simulate(id: number, length: number) {
    await ramify.enter('Length of time', length);
    await ramify.button('Simulate').click();
    await expect(page.getByRole('heading', { name: `Simulation ${id}` })).toBeVisible();
    await expect(state).toContainText('Finished');
  }

  await ramify.newModel(heat);
  await expect(page.getByRole('combobox', { name: 'Vary' })).toContainText('k');
  await ramify.button('Simulate…').click();
  await ramify.dialog.getByText('Advanced').click();
  await ramify.choose('Method', 'Leapfrog');
  await ramify.button('Simulate').click();
  await expect(ramify.dialog.getByRole('alert')).toContainText('second order in time');
  await ramify.choose('Method', 'Automatic');
  await simulate(1, 1);
  await slider.press('Home');
  await expect(page.getByRole('timer')).toHaveText('t = 0');
  const first = await picture();
  await ramify.button('Play').click();
  await expect(page.getByRole('timer')).not.toHaveText('t = 0');
  await slider.press('End');
  await expect(middle).toContainText('= 0.36787');
  expect(await picture()).not.toBe(first);
  expect(labels(await picture())).toEqual(labels(first));

  await ramify.button('Continue from the end…').click();
  await simulate(2, 2);
  await slider.press('End');
  await expect(middle).toContainText('= 0.04978');
  const table = ramify.path('series.csv');
  await ramify.host.chooseToExport(() => ramify.button('Export CSV').click(), table);
  await expect.poll(() => existsSync(table) && readFileSync(table, 'utf8').split('\n')[0]).toBe('t,middle');
  await ramify.button('Close', ramify.dialog).click();

  await ramify.saveAs('heat.ramify');
  await ramify.button('Gallery and recent projects').click();
  await ramify.openRecent('heat');
  await ramify.showTab('Jobs');
  await ramify.button('Simulation 1').click();
  await ramify.button('Start a branch from the end state…').click();
  await ramify.button('Compute diagram', ramify.dialog.last()).click();
  await expect(ramify.progress).toContainText('Finished');

  await ramify.diagram.canvas.press('Home');
  await ramify.button('Simulate from here…').click();
  await simulate(3, 1);
  await expect(ramify.dialog).toContainText('From a point on branch 1 of run 1, nudged by 0.001 · k = 0');
});
