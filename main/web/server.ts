// The window in a browser: its files over HTTP and the engine over a WebSocket, on loopback and behind a token.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { InputError } from '../../core/errors';
import { EngineService } from '../engine/service';
import { readAsset, securityHeaders } from './assets';
import { addressOf, Gate } from './gate';
import { decode, encode } from './socket-codec';

/** Room for a project dropped on the page. */
const largestMessage = 256 * 2 ** 20;
const invalidData = 1007;

async function answer(gate: Gate, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { ...securityHeaders(), 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
  const refusal = gate.refusal(request);
  if (refusal) return refuse(403, refusal);
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Only GET is served.');
  const asset = await readAsset(addressOf(request).path);
  if (!asset) return refuse(404, 'There is no such page.');
  const headers = { ...securityHeaders("'self'"), 'Content-Type': asset.type, 'Set-Cookie': gate.cookie(request) };
  response.writeHead(200, headers).end(asset.body);
}

function attach(engine: EngineService, socket: WebSocket): void {
  const window = engine.attach((message) => socket.send(encode(message)));
  socket.on('message', (bytes: Buffer) => {
    try {
      window.receive(decode(bytes));
    } catch {
      socket.close(invalidData);
    }
  });
  // After an error in a frame, the socket closes itself.
  socket.on('error', window.detach).on('close', window.detach);
}

async function listen(server: Server, port: number): Promise<number> {
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError('A port is a whole number up to 65535.');
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
    throw new InputError(`Port ${port} ${cause}. Choose another, or name none to get a free one.`);
  }
  return (server.address() as AddressInfo).port;
}

export async function serve(options: {
  file?: string;
  port?: number;
}): Promise<{ url: string; close(): Promise<void> }> {
  const gate = new Gate();
  const engine = new EngineService();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: largestMessage, allowSynchronousEvents: false });
  const server = createServer((request, response) => void answer(gate, request, response));
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (gate.refusal(request) || addressOf(request).path !== '/engine') {
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
    } else sockets.handleUpgrade(request, socket, head, (opened) => attach(engine, opened));
  });

  async function close(): Promise<void> {
    for (const socket of sockets.clients) socket.terminate();
    server.close().closeAllConnections();
    await engine.close();
  }

  try {
    const port = await listen(server, options.port ?? 0);
    if (options.file) await engine.open(options.file);
    return { url: `http://127.0.0.1:${port}/?token=${gate.token}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}
