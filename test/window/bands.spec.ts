import { expect, test } from './support/fixtures';

// r' = r(m + br² − r⁴) and θ' = 2. The cycles fold at m = −b²/4, r² = b/2, and that curve starts at m = b = 0.
const bautin = `par m = -2 in [-2, 1], b = 2 in [-1, 2.5]
let growth = m + b*(x^2 + y^2) - (x^2 + y^2)^2
x' = growth*x - 2*y
y' = growth*y + 2*x
`;

test('cycles are a band that is picked on either edge, and a second parameter gives a plane', async ({ ramify }) => {
  const { diagram, page } = ramify;
  await ramify.newModel(bautin);
  await ramify.switchOff('Search for disconnected branches');
  // Until the typed model has been checked, the toolbar offers the template's parameters.
  await expect(page.getByRole('combobox', { name: 'Vary', exact: true })).toHaveText('m');
  await ramify.button('Vary a second parameter').click();
  await expect(ramify.field('Second parameter to')).toHaveValue('2.5');
  await ramify.compute();

  const legend = page.getByRole('list', { name: 'Legend' });
  await expect(legend).toContainText(/Hopf curve, supercritical.*Hopf curve, subcritical.*One-parameter/);
  await expect(page.getByRole('combobox', { name: 'Vertical axis' })).toHaveText('b');
  await diagram.hover('GH1');
  await expect(page.getByRole('tooltip')).toContainText('Generalised Hopf point GH1');

  await ramify.button('One parameter').click();
  await expect(legend).toContainText('Cycles, min and max');
  await expect(legend).not.toContainText('curve');
  await diagram.canvas.locator('[data-twin="LPC1"]').click({ force: true });
  await expect(ramify.inspector).toContainText('Fold of cycles LPC1');
  await diagram.hover('LPC1');
  await expect(page.getByRole('tooltip')).toContainText(/max x\s*1\s*min x\s*−1\s*period\s*3\.141593/);
  expect(String(await ramify.export('Figure as SVG', 'band.svg'))).toContain('class="band"');

  await ramify.rows('Special points').filter({ hasText: 'GH1' }).click();
  await expect(ramify.button('Two parameters')).toHaveAttribute('aria-pressed', 'true');
});
