import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures';
import { cusp } from './support/models';

test('mistakes in a model are named in place and in words', async ({ ramify }) => {
  const remarks = ramify.region('Remarks on the model');
  const refusal = ramify.page.getByRole('main').getByRole('alert');
  await ramify.newModel("par sigma = 1 in [0, 2]\nx' = sigam - x");
  await expect(remarks).toContainText(/Line 2:.*sigam.*sigma/);
  await expect(ramify.editor.locator('.cm-lintRange-error')).toHaveText('sigam');
  await ramify.button('Compute diagram').click();
  await expect(refusal).toContainText(/Mend the model first.*sigam/);

  await ramify.replaceText("par a = 1 in [0, 2]\nx' = a*(1 - x");
  await expect(remarks).toContainText(/Line 2:.*(bracket|\()/);

  await ramify.replaceText('par a = 1 in [0, 2]\nvar x, y\nx + y = a');
  await expect(remarks).toContainText(/equation/);
  await expect(remarks).toContainText(/unknowns/);

  await ramify.replaceText("par a = 1 in [1, 2]\nx' = a + x^2");
  await expect(remarks).toHaveText('');
  await ramify.button('Compute diagram').click();
  await expect(refusal).toContainText(/could not be computed.*equation for x/);

  await ramify.enter('To', 'two');
  await expect(ramify.notifications).toContainText('“two” was not used');
  await ramify.enter('To', 0);
  await ramify.button('Compute diagram').click();
  await expect(refusal).toContainText('The range from 1 to 0 is empty');
});

test('a file that is no project, or too new, is refused and left as it was', async ({ ramify }) => {
  await ramify.newModel(cusp());
  await ramify.compute();
  await ramify.saveAs('cusp.ramify');
  await ramify.button('Gallery and recent projects').click();
  await ramify.openExample('Lorenz');
  await expect(ramify.editor).toContainText('title Lorenz');

  const newer = readFileSync(ramify.path('cusp.ramify'));
  const offsetOfUserVersion = 60;
  newer.writeUInt32BE(999, offsetOfUserVersion);
  for (const [name, contents, cause] of [
    ['letter.ramify', Buffer.from('Dear colleague, '.repeat(100)), /not a (Ramify )?project/],
    ['newer.ramify', newer, /newer/],
  ] as const) {
    await ramify.open(ramify.writeFile(name, contents));
    await expect(ramify.notifications.getByRole('alert').last()).toContainText(cause);
    expect(readFileSync(ramify.path(name)).equals(contents)).toBe(true);
    await expect(ramify.editor).toContainText('title Lorenz');
  }

  await ramify.open(ramify.path('cusp.ramify'));
  await expect(ramify.diagram.markers).toHaveCount(2);
});
