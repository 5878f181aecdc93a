import { type EndReason, isCurve } from '../../core/analyses/records';
import { foundInWords, searchInWords } from '../../core/analyses/report';
import { plainText, richName } from '../../core/figure/format';
import type { Run } from '../../core/project/records';

/** Ends beyond which the branch may well go on within the range. */
const early = new Set<EndReason | null>([
  'unresolved',
  'wall',
  'step-too-small',
  'point-limit',
  'cancelled',
  'interrupted',
]);

/** What was found, and what was not looked for. It never claims that the diagram is complete. */
export function summaryOf({ diagram, styles, status, settings }: Run): string {
  if (settings.homotopy) return 'A homotopy’s curve, from an easy problem to the model’s';
  const branches = diagram?.branches ?? [];
  const found = foundInWords({ branches });
  const header = diagram?.header;
  const search = header ? `; ${searchInWords(header, settings, plainText(richName(header.vary[0].name)))}` : '';
  if (status === 'running') return `${found} so far${header?.search?.values.length ? search : ''}`;
  const cutShort = branches.filter(({ ends }) => ends.some((end) => early.has(end))).length;
  const deleted = branches.filter(({ id }) => styles[id]?.deleted).length;
  const hidden = branches.filter(({ id }) => styles[id]?.hidden && !styles[id].deleted).length;
  const waves = branches.filter(({ kind }) => kind === 'wave').length;
  const cycles = branches.filter(({ kind }) => kind === 'cycle').length;
  const counts = Object.entries({
    'of travelling waves': waves < branches.length ? waves : 0,
    'of cycles': branches.some(({ kind }) => isCurve(kind)) ? 0 : cycles,
    'not followed to the end': cutShort,
    hidden,
    deleted,
  })
    .filter(([, count]) => count > 0)
    .map(([words, count]) => `${count} ${words}`);
  return `${[found, ...counts].join(', ')}${search}`;
}
