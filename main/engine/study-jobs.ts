// The studies under way, of whatever kind.
import type { Study, StudyEvent } from '../../core/analyses/study-records';
import type { StudySummary } from '../../core/project/records';
import type { Studies } from '../../core/project/studies';
import type { LoadedStudy, Progress } from '../protocol';
import { StreamedJobs } from './streamed-jobs';

/** Events go to a window in parcels of at most so many. */
const parcelSize = 2000;

export class StudyJobs extends StreamedJobs<StudyEvent, StudySummary> {
  protected get stored(): Studies {
    return this.host.project().studies;
  }

  protected tell(id: number, progress: Progress | null): void {
    this.host.events.studyChanged(id, progress);
  }

  start(study: Study): Promise<number> {
    return this.run(this.stored.begin(study), { name: 'study', request: study });
  }

  load(id: number, known: number): LoadedStudy {
    const request = known === 0 ? this.stored.study(id).request : undefined;
    return { ...this.summary(id), request, events: this.stored.events(id, known, parcelSize) };
  }
}
