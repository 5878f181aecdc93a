// Keeps an engine running in a utility process, and starts another when it dies.
import { MessageChannelMain, type MessagePortMain, utilityProcess, type UtilityProcess } from 'electron';
import { applicationFile } from '../engine/folders';
import type { FromEngine, ToEngine } from './messages';

const crashLoop = { crashes: 5, milliseconds: 30_000 };
const closingMilliseconds = 10_000;

export interface SupervisorListener {
  onMessage(message: FromEngine): void;
  onLost(): void;
  onRestarted(): void;
  /** The engine keeps dying, and stays down until `restart`. */
  onCrashLoop(): void;
}

export class EngineSupervisor {
  /** Reopened after a crash. */
  projectPath: string | null;
  private child?: UtilityProcess;
  private crashTimes: number[] = [];
  private closing = false;

  constructor(
    file: string | null,
    private readonly listener: SupervisorListener,
  ) {
    this.projectPath = file;
    this.start();
  }

  private send(message: ToEngine, ports?: MessagePortMain[]): void {
    this.child?.postMessage(message, ports);
  }

  private start(): void {
    this.child = utilityProcess.fork(applicationFile('out', 'main', 'engine.js'), [], { serviceName: 'Ramify engine' });
    this.child.on('message', (message: FromEngine) => {
      this.projectPath = message.type === 'project' ? message.path : null;
      this.listener.onMessage(message);
    });
    this.child.once('exit', () => this.recover());
    if (this.projectPath) this.send({ type: 'open', path: this.projectPath });
  }

  private recover(): void {
    this.child = undefined;
    if (this.closing) return;
    this.listener.onLost();
    const now = Date.now();
    this.crashTimes = [...this.crashTimes.filter((time) => now - time < crashLoop.milliseconds), now];
    if (this.crashTimes.length < crashLoop.crashes) this.restart();
    else this.listener.onCrashLoop();
  }

  restart(): void {
    this.start();
    this.listener.onRestarted();
  }

  /** A window's end of a new channel to the engine; none while the engine is down. */
  connect(): MessagePortMain | undefined {
    if (!this.child) return undefined;
    const { port1, port2 } = new MessageChannelMain();
    this.send({ type: 'window' }, [port1]);
    return port2;
  }

  /** Resolves when the engine has closed its project and ended. */
  close(): Promise<void> {
    this.closing = true;
    return new Promise((resolve) => {
      if (!this.child) return resolve();
      this.child.once('exit', () => resolve());
      setTimeout(resolve, closingMilliseconds);
      this.send({ type: 'close' });
    });
  }
}
