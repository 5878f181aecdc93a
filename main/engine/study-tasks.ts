// What a worker does for each kind of study.
import type { RecordedStudy, Study, StudyEvent, StudyKind } from '../../core/analyses/study-records';
import { InputError } from '../../core/errors';
import type { StudyExportRequest } from '../protocol';

type Format = StudyExportRequest['format'];

interface StudyTasks<Kind extends StudyKind> {
  compute(study: Study<Kind>): Iterable<StudyEvent<Kind>>;
  export(study: RecordedStudy<Kind>, format: Format): Promise<Uint8Array>;
}

const tasks: { readonly [Kind in StudyKind]?: StudyTasks<Kind> } = {};

function tasksOf<Kind extends StudyKind>(kind: Kind): StudyTasks<Kind> {
  const found = tasks[kind];
  if (!found) throw new InputError(`This version cannot compute a study of the kind "${kind}".`);
  return found;
}

export const computeStudy = (study: Study): Iterable<StudyEvent> => tasksOf(study.kind).compute(study);

export const exportStudy = ({ study, format }: { study: RecordedStudy; format: Format }): Promise<Uint8Array> =>
  tasksOf(study.kind).export(study, format);
