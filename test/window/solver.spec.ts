import { expect, test } from './support/fixtures';

test('a plain system is solved, its roots are listed, and a real one starts a branch', async ({ ramify }) => {
  const solveBy = async (method: string) => {
    await ramify.dialog.getByRole('radio', { name: method }).check();
    await ramify.button('Solve', ramify.dialog).click();
    await expect(ramify.page.getByRole('status', { name: 'State of the solver' })).toContainText('Finished');
  };
  await ramify.newModel('var x, y\nx^3 = 8\ny = x + 1\ninit x = 1\n');
  await expect(ramify.button('Compute diagram')).toBeHidden();
  await ramify.page.keyboard.press('ControlOrMeta+Enter');
  await solveBy('Equation by equation');
  await expect(ramify.rows('Stages')).toHaveText([/Kept/, /Kept/]);
  await expect(ramify.region('Solution').getByRole('definition')).toHaveText(['2', '3']);
  await ramify.button('Close').click();

  await ramify.replaceText('par a = 8 in [1, 27]\nvar x\nx^3 = a\n');
  await ramify.button('Solve…', ramify.page.getByRole('banner')).click();
  await solveBy('All complex roots');
  await expect(ramify.rows('Roots')).toHaveCount(3);
  await expect(ramify.region('Roots')).toContainText('−1 + 1.7320508i');
  await ramify.page.getByLabel('Real roots only').check();
  await ramify.rows('Roots').click();
  await ramify.button('Follow its branch…').click();
  await ramify.compute(() => ramify.button('Compute diagram', ramify.dialog).click());

  await ramify.button('Solve…').click();
  await solveBy('Homotopy');
  await ramify.compute(() => ramify.button('Draw as a diagram').click());
  await expect(ramify.progress).toContainText('homotopy');
  await ramify.compute();
  await expect(ramify.progress).toContainText('1 branch found');

  await ramify.showTab('Jobs');
  await ramify.button('Solve 1').click();
  await expect(ramify.dialog).toContainText('Of an earlier model');
  await expect(ramify.rows('Stages')).toHaveCount(2);
});
