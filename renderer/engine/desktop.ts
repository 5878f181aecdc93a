import type { Desktop } from '../../main/protocol';

/** Native dialogs and menus; undefined in a browser. */
export const desktop = (window as { desktop?: Desktop }).desktop;
