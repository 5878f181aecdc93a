import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures';

const cavity = (grid, reynolds) => `use cavity\npar Re = 0 in [0, ${reynolds}]\ngrid ${grid}\n`;

test('the cavity branch grows live, the window answers meanwhile, and Stop keeps the points', async ({ ramify }) => {
  await ramify.newModel(cavity(180, 10000));
  await ramify.switchOff('Compute stability');
  await ramify.button('Compute diagram').click();
  await expect(ramify.button('Stop')).toBeEnabled();
  await ramify.showTab('Branches');
  await expect.poll(() => ramify.pointCount()).toBeGreaterThan(0);
  const first = await ramify.pointCount();
  await expect.poll(() => ramify.pointCount()).toBeGreaterThan(first);

  await ramify.diagram.canvas.press('ArrowRight');
  await expect(ramify.inspector.getByRole('img', { name: 'Streamlines' })).toBeVisible();
  await expect(ramify.progress).toContainText('Computing');
  const seen = await ramify.pointCount();
  await ramify.button('Stop').click();
  await expect(ramify.progress).toContainText('Stopped');
  await ramify.page.reload();
  await ramify.showTab('Branches');
  expect(await ramify.pointCount()).toBeGreaterThanOrEqual(seen);
});

test('a point of the cavity is pictured, exported and verified, and the verdict is kept', async ({ ramify }) => {
  await ramify.newModel(cavity(25, 10));
  await ramify.switchOff('Search for disconnected branches');
  await ramify.compute();
  await ramify.diagram.canvas.press('ArrowRight');
  await expect(ramify.inspector.getByRole('list', { name: 'Features' })).toContainText('Primary vortex');
  await expect(ramify.region('Spectrum')).toContainText('stable');

  await ramify.choose('Picture', 'Vorticity');
  await ramify.button('Enlarge the picture').click();
  await expect(ramify.dialog.getByRole('img', { name: 'Vorticity' })).toBeVisible();
  await ramify.button('Export the picture', ramify.dialog).click();
  const file = ramify.path('vorticity.svg');
  await ramify.host.chooseToExport(() => ramify.menuItem('Picture as SVG').click(), file);
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toContain('<title>Vorticity</title>');
  await ramify.button('Close', ramify.dialog).click();

  await ramify.button('Verify on finer grids').click();
  await expect(ramify.region('Verification')).toContainText('Limit');
  const verdict = await ramify.region('Verification').textContent();
  await ramify.page.reload();
  await ramify.diagram.canvas.press('ArrowRight');
  await expect(ramify.region('Verification')).toHaveText(verdict!);
});

test('a fold that only a coarse grid has is flagged as an artefact', async ({ ramify }) => {
  await ramify.newModel(cavity(30, 1500));
  await ramify.switchOff('Search for disconnected branches');
  await ramify.switchOff('Compute stability');
  await ramify.compute();
  const fold = ramify.rows('Special points').first();
  await fold.click();
  await ramify.button('Verify on finer grids').click();
  await expect(ramify.region('Verification')).toContainText('Probably an artefact');
  await expect(fold).toContainText('artefact');
});
