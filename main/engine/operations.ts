// What the engine does for each call of the protocol. The arguments have been checked.
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import type { DiagramRequest, ExtensionRequest, InspectRequest } from '../../core/analyses/requests';
import { InputError } from '../../core/errors';
import type { Project } from '../../core/project/project';
import type { PointAddress, RunSummary, SavedVerification } from '../../core/project/records';
import type { Engine, ExportRequest, OpenProject, PictureExportRequest } from '../protocol';
import { listFolder, writeExport } from './files';
import { readExamples, Thumbnails } from './gallery';
import { draftOfModel, openBytes, openPath } from './open-file';
import type { ProjectSession } from './project-session';
import { recentProjects } from './recent-projects';
import { RunJob } from './run-job';

/** A path as it may be typed in the window: relative, or starting with ~. */
const absolute = (path: string): string => resolve(path.replace(/^~(?=$|[\\/])/, homedir));

export function operations(session: ProjectSession, home: string): Engine {
  const { pool, drafts } = session;
  const thumbnails = new Thumbnails(home, pool);

  function show(project: Project): OpenProject {
    session.switchTo(project);
    return session.describe();
  }

  function defaultFolder(): string {
    const path = session.current?.path;
    return path && !drafts.includes(path) ? dirname(path) : process.cwd();
  }

  function compute(request: DiagramRequest, startedFrom: PointAddress | null): Promise<RunSummary> {
    return new RunJob(session, { name: 'diagram', request }, () => session.touch().beginRun(request, startedFrom))
      .started;
  }

  const jobOf = (run: number): RunJob | undefined => [...session.jobs].find((job) => job.run === run);

  function extend(run: number, branch: number, low: number, high: number): Promise<RunSummary> {
    if (jobOf(run)) throw new InputError(`Run ${run} is still being computed. Stop it, or wait until it ends.`);
    const diagram = session.project().loadDiagramWithStates(run);
    if (!diagram?.branches.some(({ id }) => id === branch)) throw new InputError(`Run ${run} has no branch ${branch}.`);
    const request: ExtensionRequest = { ...session.project().request(run), diagram, branch, low, high };
    const begin = (): RunSummary => session.touch().beginExtension(run, branch, low, high);
    return new RunJob(session, { name: 'extension', request }, begin, run).started;
  }

  function about(point: PointAddress): InspectRequest {
    return { ...session.project().request(point.run), point: session.project().savedPoint(point) };
  }

  async function verify(point: PointAddress, signal: AbortSignal): Promise<SavedVerification> {
    const { run, branch, index } = point;
    const { diagram } = session.project().loadRun(run);
    const special = diagram?.special.find((other) => other.branch === branch && other.index === index)?.type;
    const request = about(point);
    // An extension may have widened the range that the run began with.
    const settings = { ...request.settings, vary: diagram?.header.vary };
    const verification = await pool.ask('verify', { ...request, settings, special }, signal);
    session.touch().saveVerification(point, verification);
    return { ...verification, branch, index };
  }

  async function exportBytes(request: ExportRequest | PictureExportRequest): Promise<Uint8Array> {
    if ('point' in request) return pool.ask('exportPictures', { ...request, ...about(request.point) });
    const { run, ...choices } = request;
    return pool.ask('export', { run: session.project().loadRun(run), choices });
  }

  return {
    examples: async () => readExamples(),
    thumbnail: (example) => thumbnails.of(example),
    recentProjects: async () => recentProjects(home),
    listFolder: async (path) => listFolder(path ? absolute(path) : defaultFolder()),

    currentProject: async () => session.current && session.describe(),
    newProject: async (model, name) => show(draftOfModel(drafts, model, name ?? '')),
    open: async (path) =>
      session.current?.isAt(absolute(path)) ? session.describe() : show(openPath(drafts, absolute(path))),
    openBytes: async (name, bytes) => show(openBytes(drafts, name, bytes)),
    async saveAs(path, replace) {
      if (/\.(model|ode)$/i.test(path)) throw new InputError('That is the name of a model. End the name in .ramify.');
      session.saveAs(absolute(path), replace);
      return session.describe();
    },
    closeProject: async () => session.switchTo(null),
    async saveWorkspace(changes) {
      if (changes.model && changes.model.text !== session.project().workspace().model.text) session.touch();
      session.project().saveWorkspace(changes);
    },

    check: (model) => pool.ask('check', model),
    solve: (request) => pool.ask('solve', request),
    spectrum: (request) => pool.ask('spectrum', request),

    compute: async (model, settings) => compute({ model, settings }, null),
    async computeFrom(point, settings) {
      const { model } = session.project().request(point.run);
      return compute({ model, settings, start: session.project().savedPoint(point) }, point);
    },
    extend: async (...extension) => extend(...extension),
    cancel: async (run) => jobOf(run)?.stop('cancelled'),
    async cancelStarting() {
      for (const job of session.jobs) if (job.isStarting) job.stop('cancelled');
    },

    loadRun: async (run) => session.project().loadRun(run),
    async deleteRun(run) {
      session.stopJobs(run);
      session.touch().deleteRun(run);
    },
    inspect: async (point) => pool.ask('inspect', about(point)),
    inspectSpectrum: async (point) =>
      session.spectra.ask(point, (signal) => pool.ask('pointSpectrum', about(point), signal)),
    cancelSpectrum: async (point) => session.spectra.cancel(point),
    verify: (point) => session.verifications.ask(point, (signal) => verify(point, signal)),
    cancelVerify: async (point) => session.verifications.cancel(point),
    styleBranch: async (run, branch, style) => session.touch().styleBranch(run, branch, style),
    saveFigure: async (run, figure) => session.touch().saveFigure(run, figure),
    exportBytes,
    exportFile: async (request, path) => writeExport(absolute(path), await exportBytes(request)),
  };
}
