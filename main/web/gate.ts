// Decides who may reach the server. Other users of the machine, and other pages in the browser, can reach its port.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, since an SSH tunnel may bring the server to another. Other names could be rebound by their owner. */
const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

export function addressOf({ url = '' }: IncomingMessage): { path: string; token: string | null } {
  const [path, query] = url.split('?', 2);
  return { path, token: new URLSearchParams(query).get('token') };
}

/** Cookies ignore ports, so the name keeps one server's from replacing another's. */
const cookieName = ({ headers }: IncomingMessage): string => `ramify-${/:(\d+)$/.exec(headers.host ?? '')?.[1] ?? 80}`;

export class Gate {
  readonly token = randomBytes(24).toString('hex');
  /** A cookie also goes to every other server on this machine, so it holds a second secret, good only for files. */
  private readonly filesToken = randomBytes(24).toString('hex');

  cookie(request: IncomingMessage): string {
    return `${cookieName(request)}=${this.filesToken}; Path=/assets; HttpOnly; SameSite=Strict`;
  }

  /** Why the request is refused, if it is. */
  refusal(request: IncomingMessage): string | undefined {
    const { host = '', origin, cookie = '' } = request.headers;
    if (!loopbackHost.test(host)) return 'Ramify answers only at 127.0.0.1 and localhost.';
    if (origin !== undefined && origin !== `http://${host}`) return 'Ramify does not answer other pages.';
    const { path, token } = addressOf(request);
    const prefix = `${cookieName(request)}=`;
    const offered = cookie.split(/;\s*/).find((pair) => pair.startsWith(prefix));
    const isAdmitted =
      token === null && path.startsWith('/assets/')
        ? matches(offered?.slice(prefix.length), this.filesToken)
        : matches(token, this.token);
    return isAdmitted ? undefined : 'The token is missing or wrong. Open the whole address that Ramify printed.';
  }
}

function matches(offered: string | null | undefined, secret: string): boolean {
  const bytes = Buffer.from(offered ?? '');
  return bytes.length === secret.length && timingSafeEqual(bytes, Buffer.from(secret));
}
