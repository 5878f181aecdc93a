import { expect, test } from './support/fixtures';

test('the window is sandboxed and isolated, and the native menus reach it', async ({ ramify }) => {
  const application = ramify.host.application!();
  const preferences = await application.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });

  const chooseFromMenu = (label: string) =>
    application.evaluate(({ Menu }, label) => {
      const itemsOf = (menu) => menu.items.flatMap((item) => (item.submenu ? itemsOf(item.submenu) : [item]));
      itemsOf(Menu.getApplicationMenu())
        .find((item) => item.label.includes(label))
        .click();
    }, label);

  await chooseFromMenu('New');
  await ramify.replaceText('nonsense');
  await chooseFromMenu('Undo');
  await expect(ramify.editor).toContainText('title My model');
  await ramify.compute(() => chooseFromMenu('Compute'));
  await chooseFromMenu('Dark');
  await expect(ramify.page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await chooseFromMenu('Export');
  await expect(ramify.menuItem('Figure as SVG')).toBeVisible();
});
