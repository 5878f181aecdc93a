import { expect, test } from './support/fixtures';

const dumbbell = 'edge a -- a length 2*pi\nedge a -- b length 4\nedge b -- b length 2*pi\n';

test('the spectrum of a graph shows multiplicities, eigenfunctions and the secular zeros', async ({ ramify }, info) => {
  await ramify.newModel(dumbbell);
  await ramify.button('Spectrum').click();
  const rows = ramify.rows('Eigenvalues');
  await expect(rows).toHaveCount(10);
  await expect(rows.nth(2)).toContainText('−0.4296993');
  await rows.nth(4).click();
  await expect(rows.nth(4).getByRole('cell')).toHaveText(['−1', '2']);
  await expect(ramify.region('Eigenfunctions').getByRole('img')).toHaveCount(2);
  await expect(ramify.dialog.getByRole('img', { name: 'Secular determinant' })).toBeVisible();
  await ramify.page.screenshot({ path: info.outputPath('spectrum.png') });

  await ramify.enter('Largest k', 1.1);
  await expect(ramify.dialog.getByRole('list', { name: 'Zeros' })).toHaveText(/1\s*×2\s*$/);
  await ramify.enter('Largest k', 1e9);
  await expect(ramify.dialog.getByRole('alert')).toContainText('Ask for fewer');
  await ramify.button('Close', ramify.dialog).click();

  await ramify.replaceText("x' = -x - 2*y\ny' = 2*x - y\n");
  await ramify.button('Spectrum').click();
  await expect(rows).toHaveText([/−1\s+\+ 2i/, /−1\s+− 2i/]);
});
