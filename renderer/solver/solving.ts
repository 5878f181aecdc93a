// The ways into a solve, and on from it to a diagram.
import { type ShallowRef, shallowRef } from 'vue';
import type { Variation } from '../../core/analyses/records';
import type { ModelDescription, ModelSource, SolveChoices, SolveRequest } from '../../core/analyses/requests';
import { engine } from '../engine/connection';
import { useWorkspace } from '../project/workspace';
import { useRuns } from '../runs/runs';
import { useLayout } from '../shell/layout';
import { attempt } from '../shell/messages';
import { type ShownStudy, useStudies } from '../studies/studies';
import { choicesInWords } from './choices';

/** The dialog starts with these choices, or else with the project's last ones. */
export function askToSolve(choices?: SolveChoices): Promise<void> {
  return attempt(async () => {
    // The text may have changed since it was last checked.
    await useWorkspace().settle();
    const last = useStudies()
      .all.filter(({ kind }) => kind === 'solve')
      .at(-1);
    const earlier = !choices && last ? ((await engine().loadStudy(last.id, 0)).request as SolveRequest) : {};
    useLayout().dialog = { kind: 'solve', choices: choices ?? earlier };
  });
}

/** Of the model in the editor, at the values in the model pane. */
export async function startSolving(choices: SolveChoices, isWanted?: () => boolean): Promise<void> {
  const workspace = useWorkspace();
  await workspace.settle();
  const { set, seed } = workspace.settings;
  const request = { ...choices, model: workspace.model, set, seed: choices.seed ?? seed };
  await useStudies().start({ kind: 'solve', name: choicesInWords(choices), request }, isWanted);
}

/** A saved solve may be of another text than the editor's. */
export function useDescription(model: ModelSource): ShallowRef<ModelDescription | null> {
  const description = shallowRef<ModelDescription | null>(null);
  void attempt(async () => {
    const result = await engine().check(model);
    if ('model' in result) description.value = result.model;
  });
  return description;
}

export function followSolution(
  { id, request }: ShownStudy<'solve'>,
  place: number,
  variation: Variation,
): Promise<void> {
  useStudies().close();
  const { settings, variation: usual } = useWorkspace();
  // Values to report solutions at belong to the parameter in the toolbar.
  const at = usual?.name === variation.name ? settings.at : undefined;
  return useRuns().start(() =>
    engine().followStudy(id, place, { ...settings, set: request.set, at, vary: [variation] }),
  );
}

export function drawCurve(request: SolveRequest): Promise<void> {
  useStudies().close();
  const { model, set, seed, homotopy: kind, tracker, linear, arcTolerance, answerTolerance, maxSteps } = request;
  const homotopy = { kind, tracker, linear, arcTolerance, answerTolerance, maxSteps };
  return useRuns().start(() => engine().compute(model, { set, seed, homotopy }));
}
