import { engine } from '../engine/connection';

interface Wish {
  readonly example: string;
  /** Null once the gallery has been left. */
  card(): HTMLElement | null;
  show(url: string): void;
}

const waiting: Wish[] = [];
let last = Promise.resolve();

function isInView({ card }: Wish): boolean {
  const box = card()?.getBoundingClientRect();
  return box !== undefined && box.bottom > 0 && box.top < window.innerHeight;
}

async function drawNext(): Promise<void> {
  const [{ example, card, show }] = waiting.splice(Math.max(0, waiting.findIndex(isInView)), 1);
  if (card()) show(`data:image/svg+xml,${encodeURIComponent(await engine().thumbnail(example))}`);
}

/**
 * Pictures are asked for in turn, those in view first, so that none is computed once the gallery has been left.
 * A card works without its picture, so a failure is left to show when the example is computed.
 */
export function askForThumbnail(wish: Wish): void {
  waiting.push(wish);
  last = last.then(drawNext).catch(() => {});
}
