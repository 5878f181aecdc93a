import type { ExportRequest } from '../../main/protocol';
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

/** Exports the run on show, to a file of the user's choice or as a download. */
export function exportShown(what: Omit<ExportRequest, 'run'>): Promise<void> {
  return attempt(async () => {
    const { shown, saveFigures } = useRuns();
    if (!shown) return;
    const request = { ...what, run: shown.id };
    const part = what.branch === undefined ? (what.table ?? '') : `branch ${what.branch}`;
    const name = fileName(`${useProject().fileTitle} ${part}`, what.format);
    await saveFigures();
    if (!desktop) return download(name, await engine().exportBytes(request));
    const path = await desktop.chooseFileToSave(name, what.format);
    if (path === null) return;
    await engine().exportFile(request, path);
    useMessages().tell('done', `Exported ${path}`);
  });
}
