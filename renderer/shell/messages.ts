// What the window has to say: each message is shown for a while and kept in the Messages tab.
import { defineStore } from 'pinia';
import { ref } from 'vue';
import { toFailure } from '../../core/errors';
import { connectionState } from '../engine/connection';

export type Level = 'error' | 'warning' | 'note' | 'done';

export interface Message {
  readonly id: number;
  readonly level: Level;
  readonly text: string;
  readonly time: Date;
}

const shownMilliseconds: Record<Level, number> = { error: 20_000, warning: 10_000, note: 6000, done: 3500 };
const mostShown = 3;

export const useMessages = defineStore('messages', () => {
  const log = ref<Message[]>([]);
  const shown = ref<Message[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    shown.value = shown.value.filter((message) => message.id !== id);
  }

  function tell(level: Level, text: string): void {
    const message = { id: ++lastId, level, text, time: new Date() };
    if (log.value[0]?.text !== text) log.value.unshift(message);
    shown.value = [...shown.value.filter((other) => other.text !== text), message].slice(-mostShown);
    setTimeout(() => dismiss(message.id), shownMilliseconds[level]);
  }

  function clear(): void {
    log.value = [];
    shown.value = [];
  }

  return { log, shown, tell, dismiss, clear };
});

/** Runs a task and tells the user if it fails. A lost connection has a notice of its own. */
export async function attempt(task: () => Promise<unknown>): Promise<void> {
  try {
    await task();
  } catch (error) {
    if (connectionState.value === 'connected') useMessages().tell('error', toFailure(error).message);
  }
}
