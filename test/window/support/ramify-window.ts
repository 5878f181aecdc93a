import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator, type Page } from '@playwright/test';
import { DiagramPane } from './diagram-pane';
import type { Host } from './host';

/** The window as a user finds it: by roles and labels. */
export class RamifyWindow {
  page!: Page;
  readonly consoleErrors: string[] = [];

  constructor(
    readonly host: Host,
    private readonly folder: string,
  ) {}

  async launch() {
    this.page = await this.host.launch((page) => {
      page.on('console', (message) => message.type() === 'error' && this.consoleErrors.push(message.text()));
      page.on('pageerror', (error) => this.consoleErrors.push(String(error.stack)));
    });
    this.page.setDefaultTimeout(20_000);
    await expect(this.button('New model')).toBeVisible();
  }

  button = (name: string | RegExp, within: Page | Locator = this.page) =>
    within.getByRole('button', { name, exact: true });
  field = (name: string) => this.page.getByRole('textbox', { name, exact: true });
  region = (name: string) => this.page.getByRole('region', { name, exact: true });
  rows = (table: string) => this.page.getByRole('table', { name: table }).locator('tbody tr');
  menuItem = (name: string) => this.page.getByRole('menuitem', { name, exact: true });
  showTab = (name: string) => this.page.getByRole('tab', { name }).click();

  get diagram() {
    return new DiagramPane(this.page);
  }

  get editor() {
    return this.field('Model text');
  }

  get inspector() {
    return this.page.getByRole('complementary', { name: 'Inspector' });
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get progress() {
    return this.page.getByRole('status', { name: 'Progress' });
  }

  get notifications() {
    return this.region('Notifications');
  }

  get branches() {
    return this.page.getByRole('list', { name: 'Branches' }).getByRole('listitem');
  }

  /** Of the first branch, with the Branches tab on show. */
  async pointCount() {
    return Number(/(\d+) points?/.exec((await this.branches.first().textContent())!)![1]);
  }

  path = (name: string) => join(this.folder, name);

  writeFile(name: string, contents: string | Uint8Array) {
    writeFileSync(this.path(name), contents);
    return this.path(name);
  }

  async openExample(title: string) {
    await this.region('Start from an example').getByRole('button', { name: title }).click();
  }

  async openRecent(name: string) {
    await this.page.getByRole('list', { name: 'Recent projects' }).getByRole('button', { name }).click();
  }

  async open(path: string) {
    await this.host.chooseToOpen(() => this.page.keyboard.press('ControlOrMeta+o'), path);
  }

  async dropFile(name: string, text: string) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await this.page.dispatchEvent('#app', 'drop', { dataTransfer });
  }

  async newModel(text: string) {
    await this.button('New model').click();
    await this.replaceText(text);
  }

  async replaceText(text: string) {
    await this.editor.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  async enter(field: string, value: string | number) {
    await this.field(field).fill(String(value));
    await this.field(field).press('Tab');
  }

  async choose(select: string, option: string) {
    await this.page.getByRole('combobox', { name: select, exact: true }).click();
    await this.page.getByRole('option', { name: option, exact: true }).click();
  }

  async switchOff(setting: string) {
    await this.page.getByTitle('Advanced settings').click();
    await this.page.getByLabel(setting).uncheck();
    await this.page.keyboard.press('Escape');
  }

  /** Does something that starts a run, and waits for that run to finish. */
  async compute(start = () => this.button('Compute diagram').click()) {
    const jobs = this.page.getByRole('tab', { name: 'Jobs', includeHidden: true });
    const before = await jobs.textContent();
    await start();
    await expect(jobs).not.toHaveText(before!);
    await expect(this.progress).toContainText('Finished');
  }

  async saveAs(name: string) {
    await this.host.chooseToSave(() => this.button('Save As…').click(), this.path(name));
    await expect(this.page.getByRole('banner')).toContainText(name);
  }

  async export(item: string, name: string) {
    await this.button('Export').click();
    await this.host.chooseToExport(() => this.menuItem(item).click(), this.path(name));
    await expect.poll(() => existsSync(this.path(name))).toBe(true);
    return readFileSync(this.path(name));
  }
}
