import { expect, test } from './support/fixtures';

/** Zero loses stability at k = 1 and k = 4. */
const allenCahn = 'domain x in [0, pi]\npar k = 0 in [0, 6]\nu_t = u_xx + k*u - u^3\non boundary: u = 0\n';

test('a typed PDE shows its eigenfunction and its other solutions, one is followed, and all is kept', async ({
  ramify,
}) => {
  await ramify.newModel(allenCahn);
  await ramify.switchOff('Switch onto new branches at branch points');
  await ramify.switchOff('Search for disconnected branches');
  await ramify.compute();
  await ramify.rows('Special points').first().click();
  await expect(ramify.region('Critical eigenfunction').getByRole('img', { name: 'Eigenfunction' })).toBeVisible();

  await ramify.diagram.canvas.press('End');
  await ramify.button('Find other solutions here').click();
  await expect(ramify.dialog.getByRole('status')).toContainText('Finished');
  await expect(ramify.dialog).toContainText('5 solutions found at k = 6');
  await expect(ramify.dialog).toContainText('4 not on a drawn branch');
  await expect(ramify.dialog.getByText('2 symmetric copies')).toHaveCount(2);
  await ramify.button('Solution 2').click();
  await ramify.button('Follow this branch').click();
  await expect(ramify.progress).toContainText(/Finished.*2 branches found/);

  await ramify.saveAs('pattern.ramify');
  await ramify.button('Gallery and recent projects').click();
  await ramify.openRecent('pattern');
  await ramify.showTab('Jobs');
  await ramify.button('Search 1').click();
  await expect(ramify.button('Solution 2')).toContainText('Branch 2');
  await ramify.button('Close', ramify.dialog).click();

  await ramify.button('Search now').click();
  await expect(ramify.progress).toContainText(/Finished.*3 branches found; searched at \d+ values of k/);
});
