// What the engine does for each call of the protocol. The arguments have been checked.
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import type { DiagramRequest, ExtensionRequest, InspectRequest } from '../../core/analyses/requests';
import { InputError } from '../../core/errors';
import type { Project } from '../../core/project/project';
import { type Lead, loggedLead, pointRequest, type SearchBudget, searchRequest } from '../../core/project/questions';
import type { PointAddress, RunSummary, SavedSolution, SavedVerification } from '../../core/project/records';
import type { AnyExportRequest, DataFile, Engine, OpenProject } from '../protocol';
import { listFolder, writeExport } from './files';
import { dataExamples, readExamples, Thumbnails } from './gallery';
import { draftOfModel, openBytes, openPath } from './open-file';
import type { ProjectSession } from './project-session';
import { recentProjects } from './recent-projects';
import { RunJob } from './run-job';

/** A path as it may be typed in the window: relative, or starting with ~. */
const absolute = (path: string): string => resolve(path.replace(/^~(?=$|[\\/])/, homedir));
const located = (file: DataFile): DataFile => ('path' in file ? { path: absolute(file.path) } : file);

export function operations(session: ProjectSession, home: string): Engine {
  const { pool, drafts } = session;
  const thumbnails = new Thumbnails(home, pool);
  const modelSpectra = new Set<AbortController>();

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

  function checkIdle(run: number): void {
    if (jobOf(run)) throw new InputError(`Run ${run} is still being computed. Stop it, or wait until it ends.`);
  }

  function extend(run: number, branch: number, low: number, high: number): Promise<RunSummary> {
    checkIdle(run);
    const diagram = session.project().loadDiagramWithStates(run);
    if (!diagram?.branches.some(({ id }) => id === branch)) throw new InputError(`Run ${run} has no branch ${branch}.`);
    const request: ExtensionRequest = { ...session.project().request(run), diagram, branch, low, high };
    const begin = (): RunSummary => session.touch().beginExtension(run, branch, low, high);
    return new RunJob(session, { name: 'extension', request }, begin, run).started;
  }

  function search(run: number, budget: SearchBudget, lead: Lead = {}): Promise<RunSummary> {
    checkIdle(run);
    const request = { ...searchRequest(session.project(), run, budget, lead.through), ...lead };
    const begin = (): RunSummary => session.touch().beginSearch(run, { ...budget, ...loggedLead(lead) });
    return new RunJob(session, { name: 'search', request }, begin, run).started;
  }

  function solutionOf(sheet: number, place: number): SavedSolution {
    const solution = session.project().sheets.solutions(sheet)[place];
    if (!solution) throw new InputError(`Search ${sheet} has no solution ${place + 1}.`);
    return solution;
  }

  const about = (point: PointAddress): InspectRequest => pointRequest(session.project(), point);

  async function verify(point: PointAddress, signal: AbortSignal): Promise<SavedVerification> {
    const { branch, index } = point;
    const request = about(point);
    const verification = await pool.ask('verify', { ...request, special: request.critical?.type }, signal);
    session.touch().saveVerification(point, verification);
    return { ...verification, branch, index };
  }

  async function exportBytes(request: AnyExportRequest): Promise<Uint8Array> {
    if ('point' in request) return pool.ask('exportPictures', { ...request, ...about(request.point) });
    if ('spectrum' in request) return pool.ask('exportSpectrum', request);
    if ('study' in request) {
      return pool.ask('exportStudy', {
        study: session.project().studies.recorded(request.study),
        format: request.format,
        value: request.value,
      });
    }
    if ('simulation' in request) {
      const [{ simulations }, id] = [session.project(), request.simulation];
      const names = simulations.summary(id).header?.valueNames ?? [];
      return pool.ask('exportSeries', { names, frames: simulations.series(id) });
    }
    if ('sheet' in request) {
      const [{ sheets }, { sheet, solution }] = [session.project(), request];
      const solutions = solution === undefined ? sheets.solutions(sheet) : [solutionOf(sheet, solution)];
      return pool.ask('exportSheet', { ...request, sheet: sheets.summary(sheet), solutions });
    }
    const { run, ...choices } = request;
    return pool.ask('export', { run: session.project().loadRun(run), choices });
  }

  return {
    examples: async () => readExamples(),
    dataExamples: async () => dataExamples(),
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
    spectrum(request) {
      const control = new AbortController();
      modelSpectra.add(control);
      return pool.ask('spectrum', request, control.signal).finally(() => modelSpectra.delete(control));
    },
    cancelModelSpectra: async () => modelSpectra.forEach((control) => control.abort()),

    compute: async (model, settings) => compute({ model, settings }, null),
    async computeFrom(point, settings) {
      const { model } = session.project().request(point.run);
      return compute({ model, settings, start: session.project().savedPoint(point) }, point);
    },
    extend: async (...extension) => extend(...extension),
    search: async (run, budget) => search(run, budget),
    followLeaving: async (run, leaving) => search(run, {}, { leaving }),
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

    async findSolutions(where, choices) {
      session.touch();
      return session.sheets.start(where, choices);
    },
    sheets: async () => session.sheets.all(),
    loadSheet: (sheet, known) => session.sheets.load(sheet, known),
    cancelSheet: async (sheet) => session.sheets.stop(sheet),
    async deleteSheet(sheet) {
      session.sheets.stop(sheet);
      session.touch().sheets.remove(sheet);
    },
    async followSolution(sheet, place, settings) {
      const { model, point } = session.project().sheets.summary(sheet);
      const { state, parameters } = solutionOf(sheet, place);
      const start = { state, parameters };
      return point ? search(point.run, {}, { through: start }) : compute({ model, settings, start }, null);
    },

    async simulate(where, choices) {
      session.touch();
      return session.simulations.start(where, choices);
    },
    simulations: async () => session.simulations.all(),
    loadSimulation: async (simulation, known) => session.simulations.load(simulation, known),
    cancelSimulation: async (simulation) => session.simulations.stop(simulation),
    async deleteSimulation(simulation) {
      session.simulations.stop(simulation);
      session.touch().simulations.remove(simulation);
    },
    async followSimulation(simulation, settings) {
      const { model, start, set, elapsed } = session.simulations.sequel(simulation);
      return compute({ model, settings: { ...settings, set, simulatedFor: elapsed }, start }, null);
    },

    holdsData: (file) => pool.ask('holdsData', located(file)),
    dataColumns: (file) => pool.ask('dataColumns', located(file)),
    readData: (file, kind, options) => pool.ask('readData', { file: located(file), kind, options }),

    async startStudy(study) {
      const { opening } = session;
      const id = await session.studies.start(study);
      // Only now, so that a refusal leaves no draft behind.
      if (session.opening === opening) session.touch();
      return id;
    },
    studies: async () => session.studies.all(),
    loadStudy: async (study, known) => session.studies.load(study, known),
    cancelStudy: async (study) => session.studies.stop(study),
    async deleteStudy(study) {
      session.studies.stop(study);
      session.touch().studies.remove(study);
    },
    async followStudy(id, place, settings) {
      const study = session.project().studies.recorded(id);
      const solution =
        study.kind === 'solve' && study.events.flatMap((event) => (event.type === 'solution' ? event : []))[place];
      if (!solution) throw new InputError(`Study ${id} has no solution ${place + 1}.`);
      const { state, parameters, form } = solution;
      return compute({ model: study.request.model, settings, start: { state, parameters, form } }, null);
    },

    styleBranch: async (run, branch, style) => session.touch().styleBranch(run, branch, style),
    saveFigure: async (run, figure) => session.touch().saveFigure(run, figure),
    exportBytes,
    exportFile: async (request, path) => writeExport(absolute(path), await exportBytes(request)),
  };
}
