import { Braces, FileText, Image, Spline, Table } from '@lucide/vue';
import type { AnyExportRequest, ExportRequest } from '../../main/protocol';
import type { Action } from '../common/action';
import { engine } from '../engine/connection';
import { desktop } from '../engine/desktop';
import { useProject } from '../project/project';
import { useRuns } from '../runs/runs';
import { attempt, useMessages } from '../shell/messages';
import { fileName } from './dialogs';

/** Long enough for the browser to have started reading the download. */
const downloadMilliseconds = 60_000;

function download(name: string, bytes: Uint8Array): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([new Uint8Array(bytes)]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), downloadMilliseconds);
}

/** To a file of the user's choice or as a download. `part` goes into the file's name. */
async function save(request: AnyExportRequest, part: string): Promise<void> {
  const name = fileName(`${useProject().fileTitle} ${part}`, request.format);
  if (!desktop) return download(name, await engine().exportBytes(request));
  const path = await desktop.chooseFileToSave(name, request.format);
  if (path === null) return;
  await engine().exportFile(request, path);
  useMessages().tell('done', `Exported ${path}`);
}

export function exportShown(what: Omit<ExportRequest, 'run'>): Promise<void> {
  return attempt(async () => {
    const { shown, saveFigures } = useRuns();
    if (!shown) return;
    await saveFigures();
    await save({ ...what, run: shown.id }, what.branch === undefined ? (what.table ?? '') : `branch ${what.branch}`);
  });
}

export const exportPart = (request: AnyExportRequest, title: string): Promise<void> =>
  attempt(() => save(request, title));

type Format = ExportRequest['format'];
const icons = { svg: Spline, pdf: FileText, png: Image, csv: Table, json: Braces };
const formats = { figure: ['svg', 'pdf', 'png'], data: ['csv', 'json'] } as const;

/** A menu item for each format of a kind. */
export const exportActions = (
  subject: string,
  kind: keyof typeof formats,
  run: (format: Format) => unknown,
): Action[] =>
  formats[kind].map((format) => ({
    label: `${subject} as ${format.toUpperCase()}`,
    icon: icons[format],
    run: () => run(format),
  }));
