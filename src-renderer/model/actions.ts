/** What the menus offer for a node of the tree. */
import { ArrowDown, ArrowUp, Copy, Pencil, Trash2 } from '@lucide/vue';
import type { Component } from 'vue';
import { MODIFIER } from '../shell/keys.ts';
import { GRID, samePath } from './data.ts';
import { useFacts } from './facts.ts';
import { ADD_DATA } from './imported/files.ts';
import { IMPORT_GEOMETRY } from './imported/geometry.ts';
import { useOutline } from './outline.ts';
import { startersOf } from './starters.ts';
import type { TreeNode } from './tree/nodes.ts';

export interface Action {
  readonly title: string;
  readonly family?: string;
  readonly hint?: string;
  readonly icon?: Component;
  readonly disabled?: boolean;
  run(): unknown;
}

export function additions({ section }: TreeNode): Action[] {
  if (section === 'data') return [ADD_DATA];
  const outline = useOutline();
  const starters = (): ReturnType<typeof startersOf> => startersOf(section, outline.data, useFacts());
  const entries = starters().map((starter) => ({
    ...starter,
    // Typing that is still on its way may change the project, so the entry is made from the project as it then is.
    run: () =>
      outline.add({
        ...starter,
        make: () => (starters().find(({ title }) => title === starter.title) ?? starter).make(),
      }),
  }));
  return section === 'geometry' ? [...entries, IMPORT_GEOMETRY] : entries;
}

/** @param rename starts the typing of a new name */
export function actionsOf(node: TreeNode, rename: () => void): Action[] {
  const { path, section, renamable } = node;
  if (!path) return additions(node);
  const outline = useOutline();
  const mover = (title: string, icon: Component, hint: string, by: number): Action => ({
    ...{ title, icon, hint, disabled: !outline.canMove(path, by) },
    run: () => outline.move(path, by),
  });
  const copy = { title: 'Duplicate', icon: Copy, hint: `${MODIFIER}D`, run: () => outline.duplicate(path) };
  return [
    ...(renamable ? [{ title: 'Rename', icon: Pencil, hint: 'F2', run: rename }] : []),
    // A region has its values once, in no order, and there is only one grid.
    ...(section === 'physics' || samePath(path, GRID)
      ? []
      : [copy, mover('Move up', ArrowUp, 'Alt+↑', -1), mover('Move down', ArrowDown, 'Alt+↓', 1)]),
    { title: 'Delete', family: '', icon: Trash2, hint: 'Del', run: () => outline.remove(path) },
  ];
}
