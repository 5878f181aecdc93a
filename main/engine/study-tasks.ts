// What a worker does for each kind of study.
import { computeDensity } from '../../core/analyses/density';
import { densityOf, type RecordedStudy, type Study, type StudyEvent } from '../../core/analyses/study-records';
import { traceSolve } from '../../core/analyses/trace-solve';
import { InputError } from '../../core/errors';
import type { StudyExportRequest } from '../protocol';
import { onAllCores } from './path-crew';

export function computeStudy(study: Study): Iterable<StudyEvent> {
  switch (study.kind) {
    case 'density':
      return computeDensity(study.request);
    case 'solve':
      return traceSolve(study.request, onAllCores);
  }
}

export async function exportStudy(
  request: Omit<StudyExportRequest, 'study'> & { study: RecordedStudy },
): Promise<Uint8Array> {
  const { study, format } = request;
  switch (study.kind) {
    case 'density': {
      const result = densityOf(study.events);
      if (!result) throw new InputError('This study has found no density, so there is nothing to export.');
      return (await import('../../core/figure/export-density')).exportDensity(result, format);
    }
    case 'solve':
      return (await import('../../core/figure/export-trace')).exportTrace(study.events, format, request.value);
  }
}
