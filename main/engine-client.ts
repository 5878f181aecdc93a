// A window's end of the protocol. Browser-safe.
import { createBirpc } from 'birpc';
import { type Failure, fromFailure } from '../core/errors';
import type { Engine, EngineEvents } from './protocol';
import { decode, encode } from './web/socket-codec';

export interface EngineConnection {
  readonly engine: Engine;
  /** Rejects the calls under way, and every later one. */
  close(): void;
}

interface Channel {
  post(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
  close(): void;
}

const lostConnection = (): Error => new Error('The connection to the engine was lost.');

function connect(channel: Channel, events: EngineEvents): EngineConnection {
  const rpc = createBirpc<Engine, EngineEvents>(events, {
    post: channel.post,
    on: channel.listen,
    bind: 'functions',
    timeout: -1,
    deserialize: (message: { e?: Failure }) => (message.e ? { ...message, e: fromFailure(message.e) } : message),
  });
  const engine = new Proxy(rpc, {
    get: (_, name: keyof Engine) =>
      rpc.$closed && rpc[name] ? () => Promise.reject(lostConnection()) : (rpc[name] as unknown),
  });
  return {
    engine,
    close() {
      rpc.$close(lostConnection());
      channel.close();
    },
  };
}

export function connectOverPort(port: MessagePort, events: EngineEvents): EngineConnection {
  return connect(
    {
      post: (message) => port.postMessage(message),
      listen: (receive) => void (port.onmessage = ({ data }) => receive(data)),
      close: () => port.close(),
    },
    events,
  );
}

/** Calls may be made at once; they wait for the socket to open. `onClose` is not called after `close`. */
export function connectOverSocket(url: string, events: EngineEvents, onClose: () => void): EngineConnection {
  const socket = new WebSocket(url);
  socket.binaryType = 'arraybuffer';
  const waiting: Uint8Array<ArrayBuffer>[] = [];
  socket.onopen = () => waiting.splice(0).forEach((bytes) => socket.send(bytes));
  const connection = connect(
    {
      post(message) {
        if (socket.readyState === WebSocket.CONNECTING) waiting.push(encode(message));
        else socket.send(encode(message));
      },
      listen: (receive) => void (socket.onmessage = ({ data }) => receive(decode(new Uint8Array(data)))),
      close() {
        socket.onclose = null;
        socket.close();
      },
    },
    events,
  );
  socket.onclose = () => {
    connection.close();
    onClose();
  };
  return connection;
}
