import { expect, test } from './support/fixtures';
import { ring } from './support/models';

test('waves are followed from a Hopf point, told apart, played and drawn over time', async ({ ramify }) => {
  await ramify.newModel(ring);
  await ramify.switchOff('Waves and cycles');
  await ramify.switchOff('Search for disconnected branches');
  await ramify.compute();
  await ramify.rows('Special points').first().click();
  await ramify.button('Follow travelling waves').click();
  await expect(ramify.progress).toContainText(/Finished.*2 branches found, 1 of travelling waves/);
  await expect(ramify.button('Follow travelling waves')).toBeHidden();
  await expect(ramify.page.getByRole('list', { name: 'Legend' })).toContainText('Travelling wave');

  await ramify.showTab('Branches');
  await ramify.branches.last().getByRole('button', { name: 'r = 2' }).click();
  await expect(ramify.inspector).toContainText('To the right at speed 3');
  const profile = ramify.region('State').getByRole('img', { name: 'u', exact: true });
  const still = await profile.getAttribute('src');
  await ramify.button('Play').click();
  await expect(profile).not.toHaveAttribute('src', still!);
  await ramify.button('Space-time').click();
  await expect(ramify.inspector.getByRole('img', { name: 'u in space and time' })).toBeVisible();
});
