import type { ModelDescription } from '../../core/analyses/requests';
import type { PointAddress } from '../../core/project/records';
import { useWorkspace } from '../project/workspace';
import { parametersAt, readPoint } from '../runs/points';
import { useRuns } from '../runs/runs';

/** The values at a point of all parameters but the first varied one, and the model if its ranges still apply. */
export function otherParameters(point: PointAddress): { values: Map<string, number>; model: ModelDescription | null } {
  const { diagram, outdated } = useRuns();
  const start = diagram && readPoint(diagram, point);
  const others = start ? parametersAt(diagram, start).filter(([name]) => name !== diagram.header.vary[0].name) : [];
  return { values: new Map(others), model: outdated === 'model' ? null : useWorkspace().description };
}
