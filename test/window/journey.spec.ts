import { expect, test } from './support/fixtures';

test('Lorenz: from the gallery to a saved, reopened, extended and exported diagram', async ({ ramify }) => {
  await expect(ramify.page.getByRole('button', { name: 'Lorenz' }).locator('img')).toBeVisible();
  await ramify.openExample('Lorenz');
  await ramify.compute();

  const hopf = (470 / 19).toPrecision(10);
  const special = ramify.rows('Special points');
  await expect(special).toHaveCount(3);
  await expect(special.filter({ hasText: 'Branch point' }).getByRole('cell').nth(1)).toHaveText('1');
  await expect(special.filter({ hasText: 'Hopf point' }).filter({ hasText: hopf })).toHaveCount(2);
  await expect(ramify.diagram.markers).toHaveCount(5);
  await expect(ramify.progress).toContainText(/4 branches found, 2 of cycles; searched at \d+ values of ρ/);

  await ramify.diagram.click('HB1');
  await expect(ramify.inspector.getByRole('heading', { level: 2 })).toHaveText('Hopf point HB1');
  await expect(ramify.inspector).toContainText(`ρ = ${hopf}`);
  await expect(ramify.inspector).toContainText('subcritical');
  // There the eigenvalues are −(σ + β + 1) and ±iω, with ω² = β(σ + ρ).
  const omega = Math.sqrt((8 / 3) * (10 + 470 / 19));
  await expect(ramify.region('Spectrum')).toContainText(`0 ± ${omega.toPrecision(6)}i`);
  await expect(ramify.region('Spectrum')).toContainText('−13.6667');
  await expect(ramify.region('State')).toContainText((451 / 19).toPrecision(8));

  await ramify.saveAs('lorenz.ramify');
  const drawn = await ramify.diagram.drawing();
  const table = await special.allTextContents();
  expect(drawn.curves.length).toBeGreaterThanOrEqual(6);
  await ramify.host.quit();
  await ramify.launch();
  await ramify.openRecent('lorenz');
  await expect(ramify.rows('Special points')).toHaveText(table);
  await expect.poll(() => ramify.diagram.drawing()).toEqual(drawn);

  await ramify.showTab('Branches');
  await ramify.button('Extend branch…', ramify.branches.nth(1)).click();
  await expect(ramify.dialog.getByRole('textbox', { name: 'To' })).toHaveValue('60');
  await ramify.button('Extend', ramify.dialog).click();
  await expect(ramify.branches.nth(1)).toContainText(/(At ρ = 60 it reaches the end of the range\.\s*){2}/);
  await expect(ramify.progress).toContainText('Finished');

  const svg = String(await ramify.export('Figure as SVG', 'figure.svg'));
  for (const text of ['Lorenz', 'BP1', 'HB1', 'HB2', 'Hom', '>60<']) expect(svg).toContain(text);
  expect(String(await ramify.export('Figure as PDF', 'figure.pdf'))).toMatch(/^%PDF-/);
  expect((await ramify.export('Figure as PNG', 'figure.png')).toString('latin1', 1, 4)).toBe('PNG');

  const csv = String(await ramify.export('Branches as CSV', 'branches.csv'));
  const [names, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const column = (row: string[], name: string) => Number(row[names.indexOf(name)]);
  const ends = rows.filter((row) => column(row, 'rho') === 60);
  expect(ends).toHaveLength(2);
  for (const row of ends) expect(Math.abs(column(row, 'x'))).toBeCloseTo(Math.sqrt((8 / 3) * 59), 8);
});
