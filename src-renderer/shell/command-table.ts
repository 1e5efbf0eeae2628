/** Every command of the window: its words, its keys and its place in the menus. */
import type { MenuRole } from '../../src-shared/messages.ts';

export interface CommandInfo {
  readonly label: string;
  /** As Electron spells them. The first is the one that menus show. */
  readonly keys?: readonly string[];
  /** A browser keeps these keys for itself. */
  readonly desktopKeys?: readonly string[];
}

const table = {
  new: { label: 'New…', desktopKeys: ['CmdOrCtrl+N'] },
  open: { label: 'Open…', keys: ['CmdOrCtrl+O'] },
  openPath: { label: 'Open Recent' },
  clearRecent: { label: 'Clear the List' },
  home: { label: 'Home', keys: ['CmdOrCtrl+Shift+H'] },
  save: { label: 'Save', keys: ['CmdOrCtrl+S'] },
  saveAs: { label: 'Save As…', keys: ['CmdOrCtrl+Shift+S'] },
  saveAndClose: { label: 'Save and Close' },
  importGeometry: { label: 'Import Geometry…' },
  exportMesh: { label: 'Mesh and Result…' },
  exportSeries: { label: 'All Cycles (PVD)…' },
  exportPicture: { label: 'Picture (PNG)…' },
  exportTable: { label: 'Table (CSV)…' },
  exportReport: { label: 'Report (HTML)…' },
  undo: { label: 'Undo', keys: ['CmdOrCtrl+Z'] },
  redo: { label: 'Redo', keys: ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'] },
  theme: { label: 'Theme' },
  nextPane: { label: 'Next Pane', keys: ['F6'] },
  previousPane: { label: 'Previous Pane', keys: ['Shift+F6'] },
  resetPanels: { label: 'Reset Panel Widths' },
  run: { label: 'Run', keys: ['CmdOrCtrl+Enter'] },
  pause: { label: 'Pause', keys: ['F8'] },
  continue: { label: 'Continue', keys: ['F9'] },
  step: { label: 'Step', keys: ['F10'] },
  stop: { label: 'Stop', keys: ['CmdOrCtrl+.'] },
  compareMethods: { label: 'Compare Methods…' },
  solverDiagnostics: { label: 'Solver Diagnostics…' },
  stepAdviser: { label: 'Time-Step Adviser…' },
  elementSizes: { label: 'Element Sizes…' },
  shortcuts: { label: 'Keyboard Shortcuts', keys: ['F1'] },
} satisfies Record<string, CommandInfo>;

export type CommandId = keyof typeof table;
export const COMMANDS: Readonly<Record<CommandId, CommandInfo>> = table;

export interface MenuPlan {
  readonly label: string;
  readonly items: readonly (CommandId | '-' | MenuPlan | { readonly roles: readonly MenuRole[] })[];
}

export const MENUS: readonly MenuPlan[] = [
  {
    label: 'File',
    items: [
      ...(['new', 'open', 'openPath', 'home', '-', 'save', 'saveAs', '-', 'importGeometry'] as const),
      { label: 'Export', items: ['exportPicture', 'exportTable', 'exportReport', '-', 'exportMesh', 'exportSeries'] },
      { roles: ['quit'] },
    ],
  },
  { label: 'Edit', items: ['undo', 'redo', { roles: ['cut', 'copy', 'paste', 'selectAll'] }] },
  {
    label: 'View',
    items: [
      ...(['theme', '-', 'nextPane', 'previousPane', 'resetPanels'] as const),
      { roles: ['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] },
    ],
  },
  {
    label: 'Study',
    items: [
      'run',
      '-',
      'pause',
      'continue',
      'step',
      'stop',
      '-',
      'compareMethods',
      'solverDiagnostics',
      'stepAdviser',
      'elementSizes',
    ],
  },
  { label: 'Help', items: ['shortcuts'] },
];
