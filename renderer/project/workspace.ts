// The text in the editor and the settings for the next run. Every change goes to the project at once.
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { DiagramSettings, ModelDescription, ModelSource } from '../../core/analyses/requests';
import type { Failure } from '../../core/errors';
import { oneAtATime } from '../common/one-at-a-time';
import { connectionState, engine } from '../engine/connection';
import { desktop } from '../engine/desktop';
import { attempt } from '../shell/messages';
import { followEdits, variationsOf } from './settings';

/** A pause in typing, after which the text is checked. */
const pauseMilliseconds = 300;

export const useWorkspace = defineStore('workspace', () => {
  const model = shallowRef<ModelSource>({ text: '', format: 'model' });
  const settings = shallowRef<DiagramSettings>({});
  /** Of the last text that could be read, so that the window holds still while a line is half typed. */
  const description = shallowRef<ModelDescription | null>(null);
  const failure = shallowRef<Failure | null>(null);
  const variations = computed(() => (description.value ? variationsOf(description.value, settings.value) : []));
  const variation = computed(() => variations.value.at(0) ?? null);
  const hasNoParameter = computed(() => description.value?.parameters.length === 0);

  let checked: ModelSource | null = null;
  let unsaved = false;
  let pause: ReturnType<typeof setTimeout> | undefined;

  const save = oneAtATime(async () => {
    if (!unsaved) return;
    const sent = { model: model.value, settings: settings.value };
    await engine().saveWorkspace(sent);
    unsaved = sent.model !== model.value || sent.settings !== settings.value;
  });

  function saveChange(): void {
    unsaved = true;
    void attempt(save);
  }

  // A browser asks before leaving a page whose text the engine has not got.
  window.addEventListener('beforeunload', (event) => {
    if (unsaved && !desktop && connectionState.value === 'lost') event.preventDefault();
  });

  const check = oneAtATime(async () => {
    const source = model.value;
    if (source === checked) return;
    const result = await engine().check(source);
    if (source !== model.value) return;
    checked = source;
    failure.value = 'failure' in result ? result.failure : null;
    if ('failure' in result) return;
    const followed = followEdits(settings.value, description.value, result.model);
    description.value = result.model;
    if (followed !== settings.value) changeSettings(followed);
  });

  /** Resolves when the text has been checked and the project holds it. */
  async function settle(): Promise<void> {
    while (checked !== model.value) await check();
    await save();
  }

  function load(loaded: { model: ModelSource; settings: DiagramSettings }): void {
    model.value = loaded.model;
    // A homotopy or a single curve belongs to its run alone: the next diagram is an ordinary one.
    settings.value = { ...loaded.settings, homotopy: undefined, curve: undefined };
    description.value = failure.value = checked = null;
    unsaved = false;
    void attempt(check);
  }

  /** Goes back to the text and settings of an earlier run. */
  function restore(earlier: { model: ModelSource; settings: DiagramSettings }): void {
    load(earlier);
    saveChange();
  }

  function editText(text: string): void {
    model.value = { ...model.value, text };
    saveChange();
    clearTimeout(pause);
    pause = setTimeout(() => attempt(check), pauseMilliseconds);
  }

  function changeSettings(changes: DiagramSettings): void {
    settings.value = { ...settings.value, ...changes };
    saveChange();
  }

  /** Overrides a parameter's value, or with null goes back to the text's. */
  function override(name: string, value: number | null): void {
    const others = settings.value.set?.filter(([other]) => other !== name) ?? [];
    changeSettings({ set: value === null ? others : [...others, [name, value]] });
  }

  return {
    ...{ model, settings, description, failure, variation, variations, hasNoParameter },
    ...{ load, restore, editText, changeSettings, override, settle },
  };
});
