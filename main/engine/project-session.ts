// The one open project: the jobs that write to it, whether it is a draft, and its place among the recent ones.
import { parse } from 'node:path';
import type { PointDetails } from '../../core/analyses/requests';
import { InputError } from '../../core/errors';
import type { Project } from '../../core/project/project';
import type { SavedVerification } from '../../core/project/records';
import type { EngineEvents, OpenProject } from '../protocol';
import { Drafts } from './drafts';
import { PointJobs } from './point-jobs';
import { rememberProject } from './recent-projects';
import type { RunHost, RunJob } from './run-job';
import { SheetJobs } from './sheet-jobs';
import { SimulationJobs } from './simulation-jobs';
import { StudyJobs } from './study-jobs';
import type { WorkerPool } from './worker-pool';

export class ProjectSession implements RunHost {
  readonly drafts: Drafts;
  readonly jobs = new Set<RunJob>();
  readonly spectra = new PointJobs<PointDetails['spectrum']>();
  readonly verifications = new PointJobs<SavedVerification>();
  readonly sheets: SheetJobs = new SheetJobs(this);
  readonly simulations: SimulationJobs = new SimulationJobs(this);
  readonly studies: StudyJobs = new StudyJobs(this);
  /** Changes whenever another project, or none, becomes the open one. Save As leaves it. */
  opening = 0;
  current: Project | null = null;

  constructor(
    private readonly home: string,
    readonly pool: WorkerPool,
    readonly events: EngineEvents,
    private readonly onChange: (path: string | null) => void,
  ) {
    this.drafts = new Drafts(home);
    this.drafts.sweep();
  }

  project(): Project {
    if (!this.current) throw new InputError('No project is open. Open one, or start a new one.');
    return this.current;
  }

  private identity(): Pick<OpenProject, 'path' | 'name' | 'draft'> {
    const { path } = this.project();
    return { path, name: parse(path).name, draft: this.drafts.includes(path) };
  }

  describe(): OpenProject {
    return { ...this.identity(), ...this.project().workspace(), runs: this.project().runs() };
  }

  private announce(): void {
    if (this.current && !this.drafts.isUntouched(this.current.path)) rememberProject(this.home, this.identity());
    this.onChange(this.current?.path ?? null);
  }

  /** Call before work goes into the project: a draft is kept from then on. */
  touch(): Project {
    const project = this.project();
    if (this.drafts.isUntouched(project.path)) {
      this.drafts.touch(project.path);
      this.announce();
    }
    return project;
  }

  /** Those of one run, or all. */
  stopJobs(run?: number): void {
    for (const job of this.jobs) if (run === undefined || job.run === run) job.stop('cancelled');
    this.spectra.cancelAll(run);
    this.sheets.cancelAll(run);
    this.verifications.cancelAll(run);
    // Simulations and studies have their own copies of their starts, and outlast the run.
    if (run !== undefined) return;
    this.simulations.cancelAll();
    this.studies.cancelAll();
  }

  /** Closes the open project, stopping its jobs. */
  switchTo(next: Project | null): void {
    this.stopJobs();
    const last = this.current;
    last?.close();
    if (last && this.drafts.isUntouched(last.path)) this.drafts.remove(last.path);
    this.current = next;
    this.opening++;
    this.announce();
  }

  saveAs(path: string, replace: boolean): void {
    const last = this.touch();
    this.current = last.saveAs(path, { replace });
    if (this.current !== last && this.drafts.includes(last.path)) this.drafts.remove(last.path);
    this.announce();
  }
}
