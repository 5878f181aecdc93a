// The engine, apart from any host: Electron's utility process and the web server both attach windows to it.
import { createBirpc } from 'birpc';
import { InputError, toFailure } from '../../core/errors';
import type { Engine, EngineEvents } from '../protocol';
import { callNames, checkArguments, relationOf } from './calls';
import { applicationFile, homeFolder } from './folders';
import { operations } from './operations';
import { ProjectSession } from './project-session';
import { WorkerPool } from './worker-pool';

export interface EngineOptions {
  readonly home?: string;
  readonly workerFile?: string;
  /** Another project is open, or the recent ones have changed. */
  readonly onProject?: (path: string | null) => void;
}

/** A host's line to one window. */
export interface Attachment {
  receive(message: unknown): void;
  detach(): void;
}

interface Client {
  readonly events: EngineEvents;
  /** The opening of a project that it was last shown. */
  shown?: number;
}

export class EngineService {
  private readonly session: ProjectSession;
  private readonly operations: Engine;
  private readonly clients = new Set<Client>();

  constructor(options: EngineOptions = {}) {
    const { home = homeFolder(), workerFile = applicationFile('out', 'main', 'worker.js'), onProject } = options;
    const audience = (): EngineEvents[] =>
      [...this.clients].filter((client) => this.isUpToDate(client)).map(({ events }) => events);
    const events: EngineEvents = {
      runEvents: (...news) => audience().forEach((window) => window.runEvents(...news)),
      runEnded: (...news) => audience().forEach((window) => window.runEnded(...news)),
      sheetChanged: (...news) => audience().forEach((window) => window.sheetChanged(...news)),
      simulationChanged: (...news) => audience().forEach((window) => window.simulationChanged(...news)),
      studyChanged: (...news) => audience().forEach((window) => window.studyChanged(...news)),
    };
    this.session = new ProjectSession(home, new WorkerPool(workerFile), events, (path) => onProject?.(path));
    this.operations = operations(this.session, home);
  }

  /** For the file that the host was started with. */
  async open(path: string): Promise<void> {
    await this.operations.open(path);
  }

  private isUpToDate({ shown }: Client): boolean {
    return shown === undefined || shown === this.session.opening;
  }

  private async call(client: Client, name: keyof Engine, values: unknown[]): Promise<unknown> {
    const relation = relationOf(name);
    if (relation === 'uses' && !this.isUpToDate(client)) {
      if (name === 'closeProject') return undefined;
      throw new InputError('Another window has closed this project. Open it again to go on with it here.');
    }
    const answer: unknown = await Reflect.apply(this.operations[name], undefined, checkArguments(name, values));
    if (relation === 'shows') client.shown = this.session.opening;
    return answer;
  }

  /** Serves a window in the same thread. */
  connect(events: EngineEvents): { engine: Engine; disconnect(): void } {
    const client: Client = { events };
    this.clients.add(client);
    const methods = callNames.map((name) => [name, (...values: unknown[]) => this.call(client, name, values)]);
    return { engine: Object.fromEntries(methods) as Engine, disconnect: () => void this.clients.delete(client) };
  }

  /** Serves a window at the other end of a port or socket. Each message must be received in a task of its own. */
  attach(post: (message: unknown) => void): Attachment {
    const { engine, disconnect } = this.connect({
      runEvents: (...news) => void rpc.runEvents.asEvent(...news).catch(disconnect),
      runEnded: (...news) => void rpc.runEnded.asEvent(...news).catch(disconnect),
      sheetChanged: (...news) => void rpc.sheetChanged.asEvent(...news).catch(disconnect),
      simulationChanged: (...news) => void rpc.simulationChanged.asEvent(...news).catch(disconnect),
      studyChanged: (...news) => void rpc.studyChanged.asEvent(...news).catch(disconnect),
    });
    let dispatch: (message: unknown) => unknown;
    const rpc = createBirpc<EngineEvents, Engine>(engine, {
      post,
      on: (listener) => void (dispatch = listener),
      resolver: (name, method) => (Object.hasOwn(engine, name) ? method : undefined),
      serialize: (message: { e?: unknown }) => (message.e ? { ...message, e: toFailure(message.e) } : message),
    });
    // A message of no known shape has nobody to answer to.
    return { receive: (message) => void Promise.resolve(dispatch(message)).catch(() => {}), detach: disconnect };
  }

  /** Leaves the project as one file. */
  async close(): Promise<void> {
    this.session.switchTo(null);
    await this.session.pool.close();
  }
}
