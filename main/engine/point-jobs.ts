// Slow questions about stored points, which can be cancelled by the point's address.
import type { PointAddress } from '../../core/project/records';

const keyOf = ({ run, branch, index }: PointAddress): string => `${run}:${branch}:${index}`;

export class PointJobs<Answer> {
  private readonly jobs = new Map<
    string,
    { point: PointAddress; control: AbortController; answer: Promise<Answer | null> }
  >();

  /** Joins the job that is already at work on the point, if there is one. Gives null if it is cancelled. */
  ask(point: PointAddress, work: (signal: AbortSignal) => Promise<Answer>): Promise<Answer | null> {
    const key = keyOf(point);
    const known = this.jobs.get(key);
    if (known) return known.answer;
    const control = new AbortController();
    const answer = work(control.signal)
      .catch((error: unknown) => (control.signal.aborted ? null : Promise.reject(error)))
      .finally(() => control.signal.aborted || this.jobs.delete(key));
    this.jobs.set(key, { point, control, answer });
    return answer;
  }

  cancel(point: PointAddress): void {
    this.jobs.get(keyOf(point))?.control.abort();
    this.jobs.delete(keyOf(point));
  }

  /** Those of one run, or all. */
  cancelAll(run?: number): void {
    for (const { point } of this.jobs.values()) if (run === undefined || point.run === run) this.cancel(point);
  }
}
