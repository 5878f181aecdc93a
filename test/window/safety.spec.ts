import { expect, test } from './support/fixtures';

test('the page has no Node, and runs no script from outside its bundle', async ({ ramify }) => {
  const { page } = ramify;
  expect(await page.evaluate(() => ['require', 'process', 'Buffer'].filter((name) => name in window))).toEqual([]);

  const response = await page.reload();
  const policy = response!.headers()['content-security-policy'];
  expect(policy).toContain("default-src 'none'; script-src 'self';");
  expect(policy).not.toMatch(/unsafe-eval|https?:|\*/);

  const refused = await page.evaluate(async () => {
    const blocked: string[] = [];
    const both = new Promise((resolve) => {
      document.addEventListener(
        'securitypolicyviolation',
        ({ blockedURI }) => blocked.push(blockedURI) === 2 && resolve(null),
      );
    });
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    setTimeout('window.ran = true');
    await both;
    return { blocked: blocked.sort(), ran: 'ran' in window };
  });
  expect(refused).toEqual({ blocked: ['eval', 'inline'], ran: false });
  // The two refusals are logged.
  const others = ramify.consoleErrors.splice(0).filter((error) => !/Content.Security.Policy/i.test(error));
  expect(others).toEqual([]);
});

test('a user’s text stays text', async ({ ramify }) => {
  const markup = '<img src=x onerror=alert(1)>{a|b}';
  const text = `title ${markup}\npar constructor = 1 in [-1, 2]\n__proto__' = constructor - __proto__^2\ninit __proto__ = 1\n`;
  await ramify.dropFile('odd.model', text);
  await ramify.compute();
  await expect(ramify.page.getByRole('heading', { level: 1 })).toHaveText(markup);
  await expect(ramify.region('Equations').locator('.katex')).toHaveCount(1);

  await ramify.showTab('Branches');
  await ramify.enter('Name of branch 1', markup);
  await ramify.diagram.click('LP1');
  await expect(ramify.inspector).toContainText('constructor = 0');
  await expect(ramify.inspector).toContainText(markup);
  await expect(ramify.rows('Special points')).toContainText(markup);
  await expect(ramify.page.getByRole('list', { name: 'Legend' })).toContainText(markup);
  await expect(ramify.page.locator('img[src=x]')).toHaveCount(0);
  expect(String(await ramify.export('Figure as SVG', 'odd.svg'))).not.toContain('<img');
});
