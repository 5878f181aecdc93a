// The one protocol between a window and the engine. Everything in it survives a structured clone.
import type { DataOptions } from '../core/analyses/density-data';
import type { DensityData, DensitySettings } from '../core/analyses/density-records';
import type { DiagramEvent, PointColumns, SolutionView } from '../core/analyses/records';
import type { CheckResult, DiagramSettings, ModelSource, PointDetails, PointPreview } from '../core/analyses/requests';
import type { SolveRequest, SolveResult, SpectrumRequest, SpectrumResult } from '../core/analyses/requests';
import type { SolveChoices } from '../core/analyses/requests';
import type { Frame } from '../core/analyses/simulation-records';
import type { Study, StudyEvent } from '../core/analyses/study-records';
import type { Failure } from '../core/errors';
import type { PointPicture } from '../core/figure/export-point';
import type { GraphStyle } from '../core/figure/picture';
import type { BranchStyle, FigureSettings } from '../core/figure/settings';
import type { SearchBudget } from '../core/project/questions';
import type { SavedSolution, SheetChoices, SheetSummary, StudySummary } from '../core/project/records';
import type { SimulationChoices, SimulationOrigin, SimulationSummary } from '../core/project/records';
import type { PointAddress, Run, RunStatus, RunSummary, SavedVerification, Workspace } from '../core/project/records';

export interface Example {
  readonly id: string;
  readonly title: string;
  /** One sentence on what the diagram shows. */
  readonly summary: string;
  readonly section: 'equations' | 'fields' | 'flows';
  readonly model: ModelSource;
  /** It opens with this solve under way. */
  readonly solve?: SolveChoices;
  /** It opens with these parameters chosen. */
  readonly vary?: DiagramSettings['vary'];
}

/** A set of samples in the gallery. */
export interface DataExample extends Pick<Example, 'id' | 'title' | 'summary'> {
  readonly path: string;
  readonly settings: DensitySettings;
}

/** A file that was dropped on a browser has no path. */
export type DataFile = { readonly path: string } | { readonly name: string; readonly bytes: Uint8Array };

export interface DataColumn {
  /** Its heading; or its number, if it has no heading of its own. */
  readonly name: string;
  /** Whether it is taken unless the user says otherwise. */
  readonly suggested: boolean;
}

export interface RecentProject {
  readonly path: string;
  readonly name: string;
  readonly openedAt: string;
  /** Never saved under a name of the user's, and kept in the application's own folder. */
  readonly draft: boolean;
}

export interface OpenProject extends Workspace {
  readonly path: string;
  readonly name: string;
  readonly draft: boolean;
  readonly runs: readonly RunSummary[];
}

export interface FolderListing {
  readonly path: string;
  readonly parent: string | null;
  /** Folders, projects, models and data. */
  readonly entries: readonly { readonly name: string; readonly path: string; readonly folder: boolean }[];
}

export interface ExportRequest {
  readonly run: number;
  readonly format: 'svg' | 'pdf' | 'png' | 'csv' | 'json';
  /** For CSV and JSON: every point of the branches (the default), the special points, or the `at` solutions. */
  readonly table?: 'branches' | 'special' | 'solutions';
  /** For CSV and JSON: this branch alone. */
  readonly branch?: number;
}

export interface PictureExportRequest extends PointPicture {
  readonly point: PointAddress;
}

export interface SheetExportRequest {
  readonly sheet: number;
  readonly format: ExportRequest['format'];
  /** The pictures of this solution, counted from 0. By default a picture of each, or a table of their values. */
  readonly solution?: number;
  readonly style?: GraphStyle;
}

export interface SpectrumExportRequest {
  /** With `secular`, the determinant is written; with `modes`, the eigenfunctions. */
  readonly spectrum: SpectrumRequest;
  readonly format: ExportRequest['format'];
  readonly style?: GraphStyle;
}

/** The values against time. */
export interface SimulationExportRequest {
  readonly simulation: number;
  readonly format: 'csv';
}

export interface StudyExportRequest {
  readonly study: number;
  readonly format: ExportRequest['format'];
  /** Which of a solve's values its figure shows, counted from 0. */
  readonly value?: number;
}

export type AnyExportRequest =
  | ExportRequest
  | PictureExportRequest
  | SheetExportRequest
  | SpectrumExportRequest
  | SimulationExportRequest
  | StudyExportRequest;

export interface LoadedSheet extends SheetSummary {
  readonly solutions: readonly Omit<SavedSolution, 'state'>[];
  /** Of the solutions from the one that was asked for on. */
  readonly views: readonly SolutionView[];
  /** For each solution, the branch of the point's diagram that it lies on. */
  readonly branches: readonly (number | null)[];
}

/** A model starts from its `init`. */
export type SimulationStart = SimulationOrigin | ModelSource;

export interface LoadedSimulation extends SimulationSummary {
  /** From the one that was asked for on. There may be more to ask for: see `count`. */
  readonly frames: readonly Frame[];
}

export interface LoadedStudy extends StudySummary {
  /** Only when no event is known yet: it may hold a large set of samples. */
  readonly request?: Study['request'];
  /** From the one that was asked for on. There may be more to ask for: see `count`. */
  readonly events: readonly StudyEvent[];
}

export interface Progress {
  readonly text: string;
  readonly fraction: number;
}

/** What a window may ask. A call that fails rejects with the error that `fromFailure` makes. */
export interface Engine {
  examples(): Promise<readonly Example[]>;
  dataExamples(): Promise<readonly DataExample[]>;
  /** The example's diagram or density as a small SVG with a clear background, computed on first use. */
  thumbnail(example: string): Promise<string>;
  recentProjects(): Promise<readonly RecentProject[]>;
  /** For choosing a file where there are no native dialogs; by default the project's folder or the working one. */
  listFolder(path?: string): Promise<FolderListing>;

  /** The open project: after a reload, a restart of the engine, or a launch with a file. */
  currentProject(): Promise<OpenProject | null>;
  /** Starts a draft project. */
  newProject(model: ModelSource, name?: string): Promise<OpenProject>;
  /** Opens a project, or starts a draft from a `.model` or `.ode` file, which is never written to. */
  open(path: string): Promise<OpenProject>;
  /** The same for a file dropped on a browser, which gives no path: a project is copied to a draft. */
  openBytes(name: string, bytes: Uint8Array): Promise<OpenProject>;
  /** Work goes on in the new file, running jobs too. Refuses an existing file unless `replace`. */
  saveAs(path: string, replace: boolean): Promise<OpenProject>;
  closeProject(): Promise<void>;
  saveWorkspace(changes: Partial<Workspace>): Promise<void>;

  check(model: ModelSource): Promise<CheckResult>;
  solve(request: SolveRequest): Promise<SolveResult>;
  spectrum(request: SpectrumRequest): Promise<SpectrumResult>;
  /** Stops the calls of `spectrum` that are under way. They reject. */
  cancelModelSpectra(): Promise<void>;

  /** Starts a run and makes it the one on show. Its results come as `runEvents`, all after this call's answer. */
  compute(model: ModelSource, settings: DiagramSettings): Promise<RunSummary>;
  /** The same from a stored point, with the model text of that point's run. */
  computeFrom(point: PointAddress, settings: DiagramSettings): Promise<RunSummary>;
  extend(run: number, branch: number, low: number, high: number): Promise<RunSummary>;
  /** Searches a run's diagram for more branches, at new values of its parameter. */
  search(run: number, budget: SearchBudget): Promise<RunSummary>;
  /** Adds the branches of another form, such as waves, that leave the special point with this id. */
  followLeaving(run: number, special: number): Promise<RunSummary>;
  /** Stops the run's job at once and keeps its points. */
  cancel(run: number): Promise<void>;
  /** Stops the jobs that have no run to show yet. The calls that began them reject. */
  cancelStarting(): Promise<void>;

  /** All that is committed. Events sent before the answer are in it; those sent after are not. */
  loadRun(run: number): Promise<Run>;
  deleteRun(run: number): Promise<void>;
  inspect(point: PointAddress): Promise<PointPreview>;
  /** The spectrum that `inspect` left out. Null if cancelled. */
  inspectSpectrum(point: PointAddress): Promise<PointDetails['spectrum']>;
  cancelSpectrum(point: PointAddress): Promise<void>;
  /** Solves for the point on other grids, and saves what was found. Null if cancelled. */
  verify(point: PointAddress): Promise<SavedVerification | null>;
  cancelVerify(point: PointAddress): Promise<void>;

  /** Starts a search for many solutions, at a stored point or of a model. Gives its id; `sheetChanged` tells of it. */
  findSolutions(where: PointAddress | ModelSource, choices: SheetChoices): Promise<number>;
  sheets(): Promise<readonly SheetSummary[]>;
  /** `known` says how many of its solutions' views the window has already. */
  loadSheet(sheet: number, known: number): Promise<LoadedSheet>;
  /** Keeps what was found. */
  cancelSheet(sheet: number): Promise<void>;
  deleteSheet(sheet: number): Promise<void>;
  /** Adds the branch through a solution to the diagram of the sheet's point; with no point, starts a run with `settings`. */
  followSolution(sheet: number, solution: number, settings: DiagramSettings): Promise<RunSummary>;

  /** Starts a simulation and gives its id; `simulationChanged` tells of it. One that cannot start is not kept. */
  simulate(where: SimulationStart, choices: SimulationChoices): Promise<number>;
  simulations(): Promise<readonly SimulationSummary[]>;
  /** `known` says how many of its frames the window has already. */
  loadSimulation(simulation: number, known: number): Promise<LoadedSimulation>;
  /** Keeps its frames. */
  cancelSimulation(simulation: number): Promise<void>;
  deleteSimulation(simulation: number): Promise<void>;
  /** Starts a run at the steady state that the simulation's last state leads to. */
  followSimulation(simulation: number, settings: DiagramSettings): Promise<RunSummary>;

  /** Whether a file is a table of numbers, and no model. */
  holdsData(file: DataFile): Promise<boolean>;
  dataColumns(file: DataFile): Promise<readonly DataColumn[]>;
  readData(file: DataFile, kind: DensityData['kind'], options?: DataOptions): Promise<DensityData>;

  /** Starts a study and gives its id; `studyChanged` tells of it. One that cannot start is not kept. */
  startStudy(study: Study): Promise<number>;
  studies(): Promise<readonly StudySummary[]>;
  /** `known` says how many of its events the window has already. */
  loadStudy(study: number, known: number): Promise<LoadedStudy>;
  /** Keeps its events. */
  cancelStudy(study: number): Promise<void>;
  deleteStudy(study: number): Promise<void>;
  /** Starts a run at one of a solve's solutions, counted from 0. */
  followStudy(study: number, solution: number, settings: DiagramSettings): Promise<RunSummary>;

  /** Replaces the branch's whole style. */
  styleBranch(run: number, branch: number, style: BranchStyle): Promise<void>;
  saveFigure(run: number, figure: FigureSettings): Promise<void>;
  /** The exported file's contents, for a download. */
  exportBytes(request: AnyExportRequest): Promise<Uint8Array>;
  exportFile(request: AnyExportRequest, path: string): Promise<void>;
}

/** What the engine tells its windows, always after it is committed. */
export interface EngineEvents {
  runEvents(run: number, events: readonly DiagramEvent<PointColumns>[]): void;
  /** Open sides of branches have been closed by `end` events before this. */
  runEnded(run: number, status: RunStatus, failure: Failure | null): void;
  /** It has a new solution or has ended; or, with `progress`, it has only moved on. */
  sheetChanged(sheet: number, progress: Progress | null): void;
  /** It has begun, has new frames or has ended. */
  simulationChanged(simulation: number, progress: Progress | null): void;
  /** It has begun, has new events or has ended. */
  studyChanged(study: number, progress: Progress | null): void;
}

export type MenuCommand =
  | 'new'
  | 'open'
  | 'density'
  | 'save-as'
  | 'export'
  | 'gallery'
  | 'undo'
  | 'redo'
  | 'compute'
  | 'stop'
  | 'theme-system'
  | 'theme-light'
  | 'theme-dark';

/** What the preload script offers as `window.desktop`; a browser has none. */
export interface Desktop {
  /** Asks for a port to the engine. It comes as a window message 'engine-port', as does a new one after a restart. */
  requestEnginePort(): void;
  /** The engine has died; calls under way will get no answer. */
  onEngineLost(listener: () => void): void;
  onMenu(listener: (command: MenuCommand) => void): void;
  /** The system or the menu of recent files asks for a file to be opened. */
  onOpenFile(listener: (path: string) => void): void;
  chooseFileToOpen(only?: 'data'): Promise<string | null>;
  /** The dialog has asked before giving the path of an existing file. */
  chooseFileToSave(suggestedName: string, extension: string): Promise<string | null>;
  pathOfDroppedFile(file: File): string;
}
