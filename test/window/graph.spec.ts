import { expect, test } from './support/fixtures';

const lasso = `par k = 0.5 in [0, 1]
edge a -- a length 2*pi # the loop
edge a -- b length 4
init u = 1
u_t = lap(u) + k - u
`;

test('a graph is edited by pointer and keyboard in step with its text, and a solution is drawn on it', async ({
  ramify,
}) => {
  const { page, editor } = ramify;
  const graph = ramify.region('Graph editor');
  const vertex = (name: string) => graph.getByRole('option', { name: `Vertex ${name}` });
  await ramify.newModel(lasso);
  await expect(graph).toContainText('2 vertices, 2 edges');

  await vertex('b').dragTo(graph.getByRole('listbox'), { targetPosition: { x: 230, y: 30 } });
  await expect(editor).toContainText(/vertex b at \(/);
  await ramify.choose('Condition', 'Dirichlet');
  await expect(editor).toContainText(/vertex b: dirichlet at \(/);

  await page.keyboard.down('Shift');
  await vertex('b').dragTo(vertex('a'));
  await page.keyboard.up('Shift');
  await expect(editor).toContainText('edge b -- a length 1');
  await ramify.enter('Length', -1);
  await expect(graph).toContainText(/Not changed.*length/);
  await ramify.enter('Length', '3*pi/2');
  await expect(editor).toContainText('edge b -- a length 3*pi/2');

  await ramify.button('Add a vertex joined to a').click();
  await expect(vertex('c')).toHaveAttribute('aria-selected', 'true');
  await graph.getByRole('listbox').press('Delete');
  await expect(vertex('c')).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(vertex('c')).toBeVisible();
  await expect(editor).toContainText('2*pi # the loop');

  await ramify.switchOff('Search for disconnected branches');
  await ramify.compute();
  await ramify.diagram.canvas.press('End');
  const picture = ramify.region('State').getByRole('img').first();
  await expect(picture).toHaveAttribute('src', /height-scale/);
  await ramify.button('Draw as colour').click();
  await expect(picture).toHaveAttribute('src', /colour-bar/);
});
