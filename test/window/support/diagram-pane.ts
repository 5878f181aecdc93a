import type { Locator, Page } from '@playwright/test';

/** The axes and the grid have lines of the default width, and a dashed line lies on a blank one. */
const curve = 'path[stroke-width]:not([stroke="#ffffff"], [stroke="#fff"], [stroke="#15181d"])';

export class DiagramPane {
  readonly canvas: Locator;
  readonly markers: Locator;

  readonly curves: Locator;

  constructor(private readonly page: Page) {
    this.canvas = page.getByRole('application', { name: 'Diagram' });
    this.markers = this.canvas.locator('[data-label]');
    this.curves = this.canvas.locator(`.chart ${curve}`);
  }

  /** The shape, colour and dashes of every curve, and the text of every tick. */
  drawing() {
    return this.canvas.locator('.chart').evaluate(
      (chart, curve) => ({
        curves: [...chart.querySelectorAll(curve)]
          .map((path) => ['d', 'stroke', 'stroke-dasharray'].map((name) => path.getAttribute(name)).join(' '))
          .sort(),
        ticks: [...chart.querySelectorAll('text')].map((text) => text.textContent).sort(),
      }),
      curve,
    );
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
