// The entry of the engine's utility process.
import type { MessagePortMain } from 'electron';
import { EngineService } from '../engine/service';
import type { FromEngine, ToEngine } from './messages';

const tell = (message: FromEngine): void => process.parentPort.postMessage(message);
const engine = new EngineService({ onProject: (path) => tell({ type: 'project', path }) });

function attach(port: MessagePortMain): void {
  const window = engine.attach((message) => port.postMessage(message));
  port.on('message', ({ data }) => window.receive(data));
  port.on('close', window.detach);
  port.start();
}

const close = (): void => void engine.close().finally(() => process.exit());

process.parentPort.on('message', ({ data, ports }) => {
  const message = data as ToEngine;
  if (message.type === 'open') engine.open(message.path).catch(() => tell({ type: 'open-failed', path: message.path }));
  else if (message.type === 'window') attach(ports[0]);
  else close();
});

// Ctrl-C in a terminal reaches this process too.
for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, close);
