import type { Component } from 'vue';

/** Something the user can do, as a button or a menu item shows it. */
export interface Action {
  readonly label: string;
  readonly icon: Component;
  readonly disabled?: boolean;
  readonly run: () => unknown;
}

export interface ActionGroup {
  readonly heading?: string;
  readonly actions: readonly Action[];
}
