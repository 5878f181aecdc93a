import type { Locator, Page } from '@playwright/test';

export class DiagramPane {
  readonly canvas: Locator;
  readonly markers: Locator;
  /** The drawn branches: the axes and the grid have thinner lines. */
  readonly curves: Locator;

  constructor(private readonly page: Page) {
    this.canvas = page.getByRole('application', { name: 'Diagram' });
    this.markers = this.canvas.locator('[data-label]');
    this.curves = this.canvas.locator('.chart path[stroke-width]');
  }

  /** The shape, colour and dashes of every curve, and the text of every tick. */
  drawing() {
    return this.canvas.locator('.chart').evaluate((chart) => ({
      curves: [...chart.querySelectorAll('path[stroke-width]')]
        .map((path) => ['d', 'stroke', 'stroke-dasharray'].map((name) => path.getAttribute(name)).join(' '))
        .sort(),
      ticks: [...chart.querySelectorAll('text')].map((text) => text.textContent).sort(),
    }));
  }

  async placeOf(label: string) {
    const box = (await this.canvas.locator(`[data-label="${label}"]`).boundingBox())!;
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  async hover(label: string) {
    const { x, y } = await this.placeOf(label);
    await this.page.mouse.move(x, y);
  }

  async click(label: string) {
    const { x, y } = await this.placeOf(label);
    await this.page.mouse.click(x, y);
  }
}
