// The window's line to the engine: a message port in Electron, a socket in a browser. Both come back after a loss.
import { ref } from 'vue';
import { connectOverPort, connectOverSocket } from '../../main/engine-client';
import type { Desktop, Engine, EngineEvents } from '../../main/protocol';
import { desktop } from './desktop';

export const connectionState = ref<'connecting' | 'connected' | 'lost'>('connecting');

const retryMilliseconds = { first: 250, longest: 3000 };
let link: { engine: Engine; close(): void } | null = null;

export function engine(): Engine {
  if (!link) throw new Error('The engine is not connected. Try again in a moment.');
  return link.engine;
}

function drop(): void {
  const dropped = link;
  link = null;
  connectionState.value = 'lost';
  dropped?.close();
}

function keepPort(host: Desktop, events: EngineEvents, onConnected: () => void): void {
  host.onEngineLost(drop);
  window.addEventListener('message', ({ source, data, ports }) => {
    if (source !== window || data !== 'engine-port') return;
    if (link) drop();
    link = connectOverPort(ports[0], events);
    connectionState.value = 'connected';
    onConnected();
  });
  host.requestEnginePort();
}

function keepSocket(events: EngineEvents, onConnected: () => void): void {
  const address = `ws://${location.host}/engine${location.search}`;
  let delay = retryMilliseconds.first;
  const open = (): void => {
    const attempt = connectOverSocket(address, events, () => {
      drop();
      setTimeout(open, delay);
      delay = Math.min(2 * delay, retryMilliseconds.longest);
    });
    // A socket counts as connected once the engine has answered on it.
    attempt.engine.recentProjects().then(
      () => {
        link = attempt;
        delay = retryMilliseconds.first;
        connectionState.value = 'connected';
        onConnected();
      },
      () => undefined,
    );
  };
  open();
}

/** Connects, and again after each loss; `onConnected` is called every time. */
export function stayConnected(events: EngineEvents, onConnected: () => void): void {
  if (desktop) keepPort(desktop, events, onConnected);
  else keepSocket(events, onConnected);
}
