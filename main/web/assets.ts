// The window's files and the headers they go with, for the web server and for Electron alike.
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { applicationFile } from '../engine/folders';

const mediaTypes = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
  ['.woff', 'font/woff'],
  ['.ttf', 'font/ttf'],
]);

/** CodeMirror and KaTeX set inline styles. Scripts come from the bundle alone. */
export function securityHeaders(connectTo = "'none'"): Record<string, string> {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self'",
    `connect-src ${connectTo}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    'Content-Security-Policy': policy.join('; '),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  };
}

/** Only plain names directly under /assets/ are looked up, so no address leads out of the folder. */
export async function readAsset(address: string): Promise<{ type: string; body: Buffer<ArrayBuffer> } | undefined> {
  const name = address === '/' ? 'index.html' : /^\/(assets\/[\w-][\w.-]*)$/.exec(address)?.[1];
  const type = name && mediaTypes.get(extname(name));
  if (!type) return undefined;
  const body = await readFile(applicationFile('out', 'renderer', name)).catch(() => undefined);
  return body && { type, body };
}
