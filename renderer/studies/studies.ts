// The project's studies, and the one on show as its events arrive.
import { defineStore } from 'pinia';
import type { RecordedStudy, Study, StudyKind } from '../../core/analyses/study-records';
import type { StudySummary } from '../../core/project/records';
import { streamedList } from '../common/streamed-list';
import { engine } from '../engine/connection';

export type ShownStudy<Kind extends StudyKind = StudyKind> = StudySummary & RecordedStudy<Kind>;

const nouns: Record<StudyKind, string> = { density: 'Density', solve: 'Solve' };

export const studyTitle = ({ kind, id }: StudySummary): string => `${nouns[kind]} ${id}`;

export const useStudies = defineStore('studies', () => {
  const list = streamedList<StudySummary, ShownStudy>({
    title: studyTitle,
    list: () => engine().studies(),
    async load(id, known) {
      const events = known?.events ?? [];
      const parcel = await engine().loadStudy(id, events.length);
      const request = known?.request ?? parcel.request;
      return {
        ...parcel,
        request,
        events: parcel.events.length ? [...events, ...parcel.events] : events,
      } as ShownStudy;
    },
    resultCount: ({ events }) => events.length,
    cancel: (id) => engine().cancelStudy(id),
    remove: (id) => engine().deleteStudy(id),
  });

  /** Starts a study and shows it, unless it is no longer wanted by then. Rejects if it cannot start. */
  async function start(study: Study, isWanted = (): boolean => true): Promise<number> {
    const id = await engine().startStudy(study);
    await (isWanted() ? list.show(id) : list.remove(id));
    return id;
  }

  return { ...list, start };
});
