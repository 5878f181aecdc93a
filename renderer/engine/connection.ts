// The window's line to the engine: a message port in Electron, a socket in a browser. Both come back after a loss.
import { ref } from 'vue';
import { connectOverPort, connectOverSocket, type EngineConnection } from '../../main/engine-client';
import type { Desktop, Engine, EngineEvents } from '../../main/protocol';
import { desktop } from './desktop';

export const connectionState = ref<'connecting' | 'connected' | 'lost'>('connecting');

const retryMilliseconds = { first: 250, longest: 3000 };
let link: EngineConnection | null = null;

export function engine(): Engine {
  if (!link || connectionState.value !== 'connected')
    throw new Error('The engine is not connected. Try again in a moment.');
  return link.engine;
}

function drop(): void {
  connectionState.value = 'lost';
  link?.close();
  link = null;
}

/** A line counts as connected once the engine has answered on it. */
function greet(opened: EngineConnection, onConnected: () => void): void {
  link = opened;
  const onAnswer = (): void => {
    if (link !== opened) return;
    connectionState.value = 'connected';
    onConnected();
  };
  opened.engine.currentProject().then(onAnswer, onAnswer);
}

function keepPort(host: Desktop, events: EngineEvents, onConnected: () => void): void {
  host.onEngineLost(drop);
  window.addEventListener('message', ({ source, data, ports }) => {
    if (source !== window || data !== 'engine-port') return;
    if (link) drop();
    greet(connectOverPort(ports[0], events), onConnected);
  });
  host.requestEnginePort();
}

function keepSocket(events: EngineEvents, onConnected: () => void): void {
  let delay = retryMilliseconds.first;
  const retry = (): void => {
    delay =
      connectionState.value === 'connected' ? retryMilliseconds.first : Math.min(2 * delay, retryMilliseconds.longest);
    drop();
    setTimeout(open, delay);
  };
  const open = (): void =>
    greet(connectOverSocket(`ws://${location.host}/engine${location.search}`, events, retry), onConnected);
  open();
}

/** Connects, and again after each loss; `onConnected` is called every time. */
export function stayConnected(events: EngineEvents, onConnected: () => void): void {
  if (desktop) keepPort(desktop, events, onConnected);
  else keepSocket(events, onConnected);
}
