// What can be done with a point. Each provider gives the actions that apply, or none.
import { CircleStop, Copy, GitBranchPlus, Grid3x3, RefreshCw, Shapes, Spline, Timer, Waves } from '@lucide/vue';
import { type CurveKind, curveKindOf, type Diagram, isCurve } from '../../core/analyses/records';
import { isDrawnFrom } from '../../core/analyses/report';
import type { PointPreview } from '../../core/analyses/requests';
import { extendActions } from '../branches/actions';
import type { Action } from '../common/action';
import { useWorkspace } from '../project/workspace';
import { branchOf, parametersAt, valuesAt, type Point } from '../runs/points';
import { useRuns } from '../runs/runs';
import { useSelection } from '../runs/selection';
import { useVerifications } from '../runs/verifications';
import { useLayout } from '../shell/layout';
import { attempt, useMessages } from '../shell/messages';
import { askToSimulate } from '../simulation/ask';
import { useSheets } from '../solutions/sheets';

interface Subject {
  readonly run: number;
  readonly diagram: Diagram;
  readonly point: Point;
  readonly details?: PointPreview;
}

function verifying({ run, point: { branch, index }, details }: Subject): Action[] {
  if (!details?.resolution) return [];
  const { jobAt, verify, cancel } = useVerifications();
  const job = jobAt({ branch, index });
  if (job) return [{ label: 'Cancel verification', icon: CircleStop, run: () => cancel(job) }];
  return [{ label: 'Verify on finer grids', icon: Grid3x3, run: () => verify({ run, branch, index }) }];
}

function following({ diagram, point: { special }, details }: Subject): Action[] {
  // Until the engine answers, the details are those of the point before.
  if (!special || useSelection().awaited) return [];
  const runs = useRuns();
  const disabled = runs.growing || runs.resuming;
  return (details?.leaving ?? [])
    .filter(({ form }) => !isDrawnFrom(diagram, special, form))
    .map(({ form, words }) => ({
      label: `Follow ${words}`,
      icon: form === 'wave' ? Waves : RefreshCw,
      disabled,
      run: () => runs.followLeaving(special.id),
    }));
}

/** The curve in two parameters that passes through a point, if there is one. */
function curveThrough({ diagram, point }: Subject): CurveKind | undefined {
  const branch = branchOf(diagram, point.branch);
  if (!branch || branch.form === 'wave' || curveKindOf(branch.form)) return undefined;
  const type = point.special?.type;
  if (isCurve(type)) return type;
  const outermost = [branch.points.indices[0], branch.points.indices.at(-1)];
  return branch.ends.some((end, side) => end === 'homoclinic' && outermost[side] === point.index) ? 'HOM' : undefined;
}

function followingInTwo(subject: Subject): Action[] {
  const [{ run, diagram, point }, curve] = [subject, curveThrough(subject)];
  if (!curve || diagram.header.parameterNames.length < 2) return [];
  const address = { run, branch: point.branch, index: point.index };
  const ask = (): unknown => (useLayout().dialog = { kind: 'curve', point: address, curve });
  return [{ label: 'Follow in two parameters…', icon: Spline, run: ask }];
}

function searching({ run, point: { branch, index } }: Subject): Action[] {
  return [{ label: 'Find other solutions here', icon: Shapes, run: () => useSheets().openAt({ run, branch, index }) }];
}

function simulating({ run, point: { branch, index }, details }: Subject): Action[] {
  // Of an earlier model, only the engine can tell whether it evolves.
  if (useRuns().outdated !== 'model' && useWorkspace().description?.dynamics === 'none') return [];
  const ask = (): void =>
    askToSimulate({ run, branch, index }, !details || (details.view.kind === 'fields' && !details.view.orbit));
  return [{ label: 'Simulate from here…', icon: Timer, run: ask }];
}

function continuing({ run, diagram, point: { branch, index } }: Subject): Action[] {
  if (diagram.header.parameterNames.length < 2 || curveKindOf(branchOf(diagram, branch)?.form)) return [];
  const ask = (): unknown => (useLayout().dialog = { kind: 'continue', point: { run, branch, index } });
  return [{ label: 'Continue in another parameter…', icon: GitBranchPlus, run: ask }];
}

function extending({ diagram, point }: Subject): Action[] {
  const branch = branchOf(diagram, point.branch);
  return branch ? extendActions(branch) : [];
}

function copying({ diagram, point }: Subject): Action[] {
  const copy = async (): Promise<void> => {
    const entries = [...parametersAt(diagram, point), ...valuesAt(diagram, point)];
    await navigator.clipboard.writeText(entries.map(([name, value]) => `${name} = ${value}\n`).join(''));
    useMessages().tell('done', 'The values were copied in full precision.');
  };
  return [{ label: 'Copy values', icon: Copy, run: () => attempt(copy) }];
}

export const actionsFor = (subject: Subject): Action[] =>
  useRuns().isHomotopy
    ? copying(subject)
    : [following, followingInTwo, searching, verifying, simulating, continuing, extending, copying].flatMap(
        (provider) => provider(subject),
      );
