import { engine } from '../engine/connection';

let last: Promise<unknown> = Promise.resolve();

/**
 * An example's picture as a URL. They are asked for in turn, so that none is computed once the gallery has been left.
 * A card works without its picture, so a failure is left to show when the example is computed.
 */
export function thumbnailOf(example: string, isWanted: () => boolean): Promise<string> {
  const picture = last
    .then(async () => (isWanted() ? `data:image/svg+xml,${encodeURIComponent(await engine().thumbnail(example))}` : ''))
    .catch(() => '');
  last = picture;
  return picture;
}
