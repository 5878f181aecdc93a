import { expect, test } from './support/fixtures';
import { cusp, endless } from './support/models';

/** Gives the number of points on show. */
async function startEndlessRun(ramify) {
  await ramify.newModel(endless);
  await ramify.button('Compute diagram').click();
  await ramify.showTab('Branches');
  await expect.poll(() => ramify.pointCount()).toBeGreaterThan(3);
  await expect(ramify.progress).toContainText('Computing');
  return ramify.pointCount();
}

test('Stop keeps the points so far, and Extend takes the branch up again', async ({ ramify }) => {
  await startEndlessRun(ramify);
  await ramify.button('Stop').click();
  await expect(ramify.progress).toContainText(/Stopped.*1 not followed to the end/);
  await expect(ramify.branches).toContainText('was stopped');
  const kept = await ramify.pointCount();

  await ramify.button('Extend branch…').click();
  await expect(ramify.dialog.getByRole('textbox', { name: 'To' })).toHaveValue('500');
  await ramify.button('Extend', ramify.dialog).click();
  await expect.poll(() => ramify.pointCount()).toBeGreaterThan(kept);
  await ramify.showTab('Jobs');
  await ramify.button('Cancel run 1').click();
  await expect(ramify.rows('Runs')).toContainText('Stopped');
});

test('the window carries on when the engine is lost in mid-run', async ({ ramify }) => {
  const seen = await startEndlessRun(ramify);
  await ramify.showTab('Model');
  await ramify.host.loseEngine();
  await ramify.replaceText(cusp());
  await expect(ramify.notifications).toContainText('Your text and the points computed so far were kept');
  await ramify.page.reload();
  await expect(ramify.editor).toContainText("x' = r + a*x - x^3");

  await ramify.showTab('Branches');
  await expect.poll(() => ramify.pointCount()).toBeGreaterThanOrEqual(seen);
  await ramify.compute();
  await expect(ramify.diagram.markers).toHaveCount(2);
});

test('a draft opens with its committed points after the whole application is killed', async ({ ramify }) => {
  const seen = await startEndlessRun(ramify);
  await ramify.host.crash();
  await ramify.launch();
  await ramify.openRecent('Draft');
  await expect(ramify.progress).toContainText('Interrupted');
  await ramify.showTab('Branches');
  expect(await ramify.pointCount()).toBeGreaterThanOrEqual(seen);
});
