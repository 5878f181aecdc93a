import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { InputError } from '../../core/errors';
import { connectOverSocket } from '../../main/engine-client';
import { serve } from '../../main/web/server';
import { decode, encode } from '../../main/web/socket-codec';
import { listener, model, pitchfork, until } from '../engine/harness';
import { scratchFolder } from '../project/streams';

async function startServer() {
  vi.stubEnv('RAMIFY_HOME', scratchFolder());
  const server = await serve({});
  onTestFinished(() => server.close());
  const { host, hostname, port, search } = new URL(server.url);
  const socketUrl = `ws://${host}/engine${search}`;
  const fetchPath = async (path, headers = {}) => {
    const [response] = await once(get({ hostname, port, path, headers, agent: false }), 'response');
    return response.resume();
  };
  const upgrade = (path, headers) =>
    new Promise((resolve) => {
      const socket = new WebSocket(`ws://${host}${path}`, { headers });
      socket.on('open', () => resolve('open')).on('error', ({ message }) => resolve(message));
    });
  return { server, hostname, port, search, socketUrl, fetchPath, upgrade };
}

test('a wrong token, Origin or Host is refused, on pages and on the socket', async () => {
  const { hostname, port, search, fetchPath, upgrade } = await startServer();
  expect(hostname).toBe('127.0.0.1');
  const refused = [
    ['', {}],
    ['?token=', {}],
    [`${search.slice(0, -1)}x`, {}],
    [`${search}0`, {}],
    [`?token=${'%C3%A9'.repeat(48)}`, {}],
    [search, { Origin: 'http://other.example' }],
    [search, { Origin: 'null' }],
    [search, { Origin: 'http://127.0.0.1:1' }],
    [search, { Host: `other.example:${port}` }],
    [search, { Host: 'localhost.example', Origin: 'http://localhost.example' }],
  ];
  for (const [query, headers] of refused) {
    expect((await fetchPath(`/${query}`, headers)).statusCode).toBe(403);
    expect(await upgrade(`/engine${query}`, headers)).toMatch(/403/);
  }
  const tunnelled = { Host: 'localhost:9000', Origin: 'http://localhost:9000' };
  for (const headers of [{}, { Origin: `http://127.0.0.1:${port}` }, tunnelled]) {
    expect((await fetchPath(`/${search}`, headers)).statusCode).toBe(200);
    expect(await upgrade(`/engine${search}`, headers)).toBe('open');
  }
});

test("the page's cookie admits its files and nothing else", async () => {
  const { search, fetchPath, upgrade } = await startServer();
  const { headers } = await fetchPath(`/${search}`);
  expect(headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';/);
  expect(headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict/);
  const withCookie = { Cookie: `other=1; ${headers['set-cookie'][0].split(';')[0]}` };
  const script = readdirSync(join(__dirname, '../../out/renderer/assets')).find((name) => name.endsWith('.js'));
  expect((await fetchPath(`/assets/${script}`)).statusCode).toBe(403);
  expect((await fetchPath(`/assets/${script}`, withCookie)).statusCode).toBe(200);
  expect(await upgrade('/engine', withCookie)).toMatch(/403/);
  for (const path of ['/../main/cli.js', '/assets/../../main/cli.js', '/assets/..%2f..%2fmain%2fcli.js', '//', '/%']) {
    expect((await fetchPath(path + search)).statusCode).toBe(404);
  }
});

test('calls, events and errors cross the socket, after malformed messages too', async () => {
  const { server, socketUrl } = await startServer();
  const call = (m, a) => encode({ t: 'q', i: 'id', m, a });
  const socket = new WebSocket(socketUrl);
  await once(socket, 'open');
  for (const message of [null, 7, { t: 'q' }, { t: 's', i: 1 }]) socket.send(encode(message));
  for (const message of [call('constructor', []), call('__proto__', []), call('open', 3)]) {
    socket.send(message);
    expect(decode((await once(socket, 'message'))[0]).e.message).toBeTypeOf('string');
  }
  socket.send(Buffer.from([0xdd, 0xff, 0xff, 0xff, 0xff]));
  expect((await once(socket, 'close'))[0]).toBe(1007);

  // A browser gives each message a task of its own; Node's WebSocket does not.
  vi.stubGlobal(
    'WebSocket',
    class extends WebSocket {
      constructor(url) {
        super(url, { allowSynchronousEvents: false });
      }
    },
  );
  const window = listener();
  const onClose = vi.fn();
  const { engine } = connectOverSocket(socketUrl, window, onClose);
  await engine.newProject(pitchfork, undefined);
  const error = await engine.compute(model("x' = ("), {}).catch((error) => error);
  expect([error instanceof InputError, error.place.line]).toEqual([true, 1]);
  const { id } = await engine.compute(pitchfork, {});
  expect(window.eventsOf(id)).toEqual([]);
  await window.ending();
  expect((await engine.loadRun(id)).diagram.special[0].varied).toBeInstanceOf(Float64Array);

  await server.close();
  await until(() => onClose.mock.calls.length === 1);
  await expect(engine.examples()).rejects.toThrow(/connection to the engine was lost/);
});

test('a port in use and a bad file are named', async () => {
  const { port } = await startServer();
  await expect(serve({ port: Number(port) })).rejects.toThrow(`Port ${port} is in use`);
  await expect(serve({ file: join(scratchFolder(), 'none.ramify') })).rejects.toThrow(/does not exist/);
});

test('the codec keeps typed arrays and numbers that JSON would lose', () => {
  const doubles = Float64Array.of(1, NaN, -0, -Infinity, 0.1).subarray(1);
  const message = { text: 'ρ', doubles, counts: Int32Array.of(-1), bytes: Uint8Array.of(255), plain: [NaN, Infinity] };
  expect(decode(encode(message))).toEqual(message);
});
