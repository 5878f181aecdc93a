import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand, RecentProject } from '../protocol';

export interface MenuState {
  readonly recent: readonly RecentProject[];
  readonly hasProject: boolean;
  run(command: MenuCommand): void;
  open(path: string): void;
}

const onMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };

export function showMenu({ recent, hasProject, run, open }: MenuState): void {
  const item = (id: MenuCommand, label: string, key?: string, enabled = true): Item => ({
    id,
    label,
    enabled,
    accelerator: key && `CommandOrControl+${key}`,
    click: () => run(id),
  });
  const recentItems = recent.slice(0, 12).map(({ path, name, draft, openedAt }): Item => ({
    // A single ampersand would mark a shortcut letter.
    label: (draft ? `${name} (draft, ${openedAt.slice(0, 10)})` : path).replaceAll('&', '&&'),
    click: () => open(path),
  }));
  const file: Item[] = [
    item('new', '&New', 'N'),
    item('open', '&Open…', 'O'),
    { id: 'recent', label: 'Open &Recent', enabled: recent.length > 0, submenu: recentItems },
    item('density', '&Density from Data…'),
    separator,
    item('save-as', 'Save &As…', 'S', hasProject),
    item('export', '&Export…', 'E', hasProject),
    separator,
    item('gallery', '&Close Project', 'W', hasProject),
    { role: onMac ? 'close' : 'quit', ...(onMac && { accelerator: 'Command+Shift+W' }) },
  ];
  const edit: Item[] = [
    item('undo', '&Undo', 'Z'),
    item('redo', '&Redo', 'Shift+Z'),
    separator,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ];
  const diagram = [item('compute', '&Compute Diagram', 'Enter', hasProject), item('stop', '&Stop', '.', hasProject)];
  const themes = [item('theme-system', 'As the System'), item('theme-light', 'Light'), item('theme-dark', 'Dark')];
  const view: Item[] = [
    { label: '&Theme', submenu: themes },
    separator,
    ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
  ];
  const menus: Item[] = [
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&Diagram', submenu: diagram },
    { label: '&View', submenu: view },
  ];
  const template: Item[] = onMac
    ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }]
    : [...menus, { label: '&Help', submenu: [{ role: 'about' }] }];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
