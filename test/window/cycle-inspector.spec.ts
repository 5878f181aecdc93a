import { expect, test } from './support/fixtures';

/** At a = 4 its cycle is a circle of radius 2, with period π. */
const hopf = "par a = -1 in [-1, 4], w = 2\nx' = a*x - w*y - x*(x^2 + y^2)\ny' = w*x + a*y - y*(x^2 + y^2)\n";

test('cycles are followed from a Hopf point, and inspected', async ({ ramify }) => {
  await ramify.newModel(hopf);
  await ramify.switchOff('Waves and cycles');
  await ramify.compute();
  await ramify.rows('Special points').first().click();
  await expect(ramify.button('Follow in two parameters…')).toBeVisible();
  await ramify.button('Follow cycles').click();
  await expect(ramify.progress).toContainText(/Finished.*2 branches/);
  await expect(ramify.button('Follow cycles')).toBeHidden();

  await ramify.showTab('Branches');
  await ramify.branches.last().getByRole('button', { name: 'a = 4' }).click();
  await expect(ramify.inspector).toContainText(/Period\s*3\.141593/);
  await expect(ramify.rows('Extremes').first()).toHaveText(/x\s*−2\s*2/);
  await expect(ramify.inspector).toContainText('The trivial multiplier');
  await expect(ramify.button('Verify on finer grids')).toBeHidden();
  await ramify.choose('Across the phase plane', 'y');
  await ramify.button('Enlarge the phase plane').click();
  for (const name of ['Phase plane of y and x', 'x in time', 'Multipliers and the unit circle'])
    await expect(ramify.dialog.getByRole('img', { name })).toBeVisible();
});
