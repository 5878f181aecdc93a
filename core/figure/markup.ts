// Writes SVG elements, so that all text and every attribute is escaped in one place.
import type { RichText } from './format';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Control characters and lone surrogates have no form in XML, escaped or not. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\t\n\r]/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[character] ?? 'quot'};`);
}

export const coordinate = (value: number): string => String(Math.round(value * 100) / 100);

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content?: string | readonly string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? coordinate(value) : escapeXml(value)}"`,
  );
  const opening = `<${name}${written.join('')}`;
  if (content === undefined) return `${opening}/>`;
  return `${opening}>${typeof content === 'string' ? content : `\n${content.join('\n')}\n`}</${name}>`;
}

/** Shifts are written as `dy`, which every renderer honours, unlike `baseline-shift`. */
export function textElement(content: RichText | string, size: number, attributes: Attributes): string {
  const all = { ...attributes, 'font-size': size };
  if (typeof content === 'string') return element('text', all, escapeXml(content));
  let baseline = 0;
  const spans = content.map(({ text, shift, italic }) => {
    const dy = (shift ? { sub: 0.22, super: -0.4 }[shift] * size : 0) - baseline;
    baseline += dy;
    const style = { 'font-size': shift && 0.72 * size, 'font-style': italic ? 'italic' : undefined };
    return element('tspan', { dy: dy || undefined, ...style }, escapeXml(text));
  });
  return element('text', all, spans.join(''));
}
