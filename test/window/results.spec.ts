import { expect, test } from './support/fixtures';
import { cusp } from './support/models';

const foldFor = (a: number) => String(Number((2 * (a / 3) ** 1.5).toPrecision(10)));

test('edits never pass an old diagram off as current', async ({ ramify }) => {
  const [notice, special] = [ramify.region('About this diagram'), ramify.rows('Special points')];
  await ramify.newModel(cusp(1));
  await ramify.compute();
  await expect(notice).toHaveText('');

  await ramify.enter('Value of a', 3);
  await expect(notice).toContainText('other parameter values');
  await expect(special.first()).toContainText(foldFor(1));
  await ramify.compute(() => ramify.button('Recompute').click());
  await expect(special.first().getByRole('cell').nth(1)).toHaveText(foldFor(3));

  // The value typed in the text takes the place of the override.
  await ramify.replaceText(cusp(2));
  await expect(notice).toContainText('an earlier model');
  await ramify.compute(() => ramify.editor.press('ControlOrMeta+Enter'));
  await expect(special.first()).toContainText(foldFor(2));
  await expect(ramify.field('Value of a')).toHaveValue('2');

  await ramify.showTab('Jobs');
  await ramify.button(/^Run 2/).click();
  await ramify.button('Restore its text').click();
  await expect(notice).toHaveText('');
  await expect(ramify.editor).toContainText('a = 1');
  await expect(ramify.field('Value of a')).toHaveValue('3');

  await ramify.button('Delete run 2').click();
  await ramify.button('Delete', ramify.dialog).click();
  await expect(ramify.rows('Runs')).toHaveText([/Run 3/, /Run 1/]);

  await ramify.replaceText(`${cusp(1)}par b = 2*a`);
  await ramify.compute();
  await expect(notice).toContainText('with b = 6');
});

test('branches are renamed, recoloured, hidden and deleted, with undo', async ({ ramify }) => {
  await ramify.openExample('Lorenz');
  await ramify.switchOff('cycles from Hopf points');
  await ramify.compute();
  const original = await ramify.diagram.drawing();
  await ramify.showTab('Branches');

  await ramify.enter('Name of branch 2', 'Convection');
  await ramify.button('Colour of Convection').click();
  await ramify.button('Green').click();
  await ramify.page.keyboard.press('Escape');
  await expect(ramify.diagram.curves.last()).toHaveAttribute('stroke', '#009e73');
  await ramify.button('Hide Branch 1').click();
  await expect(ramify.diagram.curves).toHaveCount(2);
  await ramify.button('Actions for Convection').click();
  await ramify.menuItem('Delete').click();
  await expect(ramify.branches).toHaveCount(1);
  await expect(ramify.rows('Special points')).toHaveCount(1);
  await expect(ramify.progress).toContainText('2 branches found, 1 hidden, 1 deleted');

  await ramify.button('Undo delete').click();
  for (let edit = 0; edit < 3; edit++) await ramify.page.keyboard.press('ControlOrMeta+z');
  await expect(ramify.field('Name of branch 2')).toHaveValue('Branch 2');
  expect(await ramify.diagram.drawing()).toEqual(original);

  await ramify.button('Redo rename').click();
  await ramify.page.reload();
  await expect(ramify.page.getByRole('list', { name: 'Legend' })).toContainText('Convection');
});

test('a point starts a diagram in another parameter', async ({ ramify }) => {
  await ramify.newModel(cusp());
  await ramify.button('Advanced').click();
  await ramify.field('Report every solution at these values').fill('2');
  await ramify.page.keyboard.press('Escape');
  await ramify.compute();
  await ramify.rows('Solutions').click();
  await ramify.button('Continue in another parameter…').click();
  await ramify.dialog.getByRole('textbox', { name: 'To' }).fill('0.5');
  await ramify.button('Continue', ramify.dialog).click();
  await expect(ramify.dialog.getByRole('alert')).toContainText('must hold the point’s own value, 1');
  await ramify.dialog.getByRole('textbox', { name: 'To' }).fill('3');
  await ramify.compute(() => ramify.button('Continue', ramify.dialog).click());
  await expect(ramify.region('About this diagram')).toContainText(/run 1\s*, with r = 2/);

  // 2 + 3x − x³ = 0 at x = 2.
  await ramify.diagram.canvas.press('ArrowRight');
  await ramify.diagram.canvas.press('End');
  await expect(ramify.inspector).toContainText('a = 3');
  await expect(ramify.region('State').locator('dd').last()).toHaveText('2');
});

test('the diagram is read, walked, zoomed and panned, and exports follow its view', async ({ ramify }) => {
  const { diagram, inspector, page } = ramify;
  await ramify.openExample('Lorenz');
  await ramify.switchOff('cycles from Hopf points');
  await ramify.compute();
  await diagram.hover('BP1');
  await expect(page.getByRole('tooltip')).toContainText('Branch point BP1');
  await diagram.click('BP1');
  await page.keyboard.press('ArrowLeft');
  await expect(inspector).toContainText(/Steady state.*Stable/);
  await page.keyboard.press('Shift+ArrowRight');
  await expect(inspector).toContainText('Branch point BP1');
  await page.keyboard.press('End');
  await expect(inspector).toContainText(/ρ = 30.*Unstable in 1 direction/);

  const whole = await diagram.drawing();
  const before = await diagram.placeOf('HB1');
  await page.mouse.move(before.x, before.y);
  await page.mouse.wheel(0, -500);
  await expect(diagram.markers).toHaveCount(1);
  await page.mouse.down();
  await page.mouse.move(before.x - 100, before.y, { steps: 3 });
  await page.mouse.up();
  expect(Math.abs((await diagram.placeOf('HB1')).x - (before.x - 100))).toBeLessThan(3);
  const svg = String(await ramify.export('Figure as SVG', 'zoomed.svg'));
  expect(svg).toContain('HB1');
  expect(svg).not.toContain('BP1');
  await ramify.button('Reset view').click();
  await expect.poll(() => diagram.drawing()).toEqual(whole);

  await ramify.choose('Vertical axis', 'z');
  await expect(diagram.canvas).toContainText('HB1, HB2');
  await page.reload();
  await expect(page.getByRole('combobox', { name: 'Vertical axis' })).toHaveText('z');
});
