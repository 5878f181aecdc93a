// The font that PDF and PNG carry, so that they look the same on every machine.
import { createRequire } from 'node:module';

export function fontFile(italic: boolean): string {
  const style = italic ? '400Regular_Italic' : '400Regular';
  return createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`);
}
