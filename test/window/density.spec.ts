import { expect, test } from './support/fixtures';

test('a dropped file’s fault is placed, and its density is shown, exported and kept', async ({ ramify }) => {
  const { page } = ramify;
  await ramify.dropFile('heights.csv', 'height\n1.5\n2.5\ntall\n3.5\n');
  await expect(ramify.dialog.getByRole('alert')).toContainText('Line 4: "tall"');
  await expect(ramify.button('Compute density')).toBeDisabled();

  // No density has E[x²] < E[x]².
  await ramify.dropFile('moments.csv', '1,0.5\n2,0.2\n3,0.2\n');
  await ramify.enter('Level', 7);
  await ramify.button('Compute density').click();
  await expect(ramify.region('Discarded constraints')).toContainText('x² is 0.330675, not 0.2');
  expect(String(await ramify.export('Figure as SVG', 'density.svg'))).toContain('Maximum-entropy density');

  await ramify.button('Gallery and recent projects').click();
  await ramify.openRecent('moments');
  await expect(page.getByRole('img', { name: 'Density of x' })).toBeVisible();
  await ramify.button('Add a model').click();
  await ramify.button('Density 1').click();
  await expect(ramify.rows('Multipliers')).toContainText(['6.68239', '−6.75786']);
});
