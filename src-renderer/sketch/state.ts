/** What the tools of the model's stage share. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Edit, FieldPath } from '../../src-shared/messages.ts';
import { valueAt } from '../../src-shared/project/navigation.ts';
import { GROUPS, listAt, SHAPES, textsAt } from '../model/data.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { useSelection } from '../state/selection.ts';
import { useUnits } from '../state/units.ts';
import { Lengths } from './lengths.ts';
import { Patches } from './patches.ts';
import { groupNames, membersPath } from './references.ts';
import type { Part } from './reshaping.ts';
import { entriesAt, isFigure, type Entry, type Figure, type Operation, type ShapeType } from './shapes.ts';
import { outlineFrame, type Outlined } from './solids.ts';

/** `select` takes shapes or regions, `pick` edges or faces, and the others draw. */
export type Mode = 'select' | 'pick' | ShapeType;

export const samePath = (a: FieldPath | undefined, b: FieldPath | undefined): boolean =>
  a !== undefined && a.length === b?.length && a.every((step, i) => step === b[i]);

const REMARK_MILLISECONDS = 6000;

export const useSketch = defineStore('sketch', () => {
  const [project, selection, results, units] = [useProject(), useSelection(), useResults(), useUnits()];

  const lengths = computed(() => new Lengths(project.data, units.length));
  const entries = computed(() => entriesAt(project.data, SHAPES, lengths.value));
  const imported = computed(() =>
    ['file', 'grid'].some((key) => valueAt(project.data, ['geometry', key]) !== undefined),
  );
  const dimension = computed((): number => {
    const [first] = entries.value;
    if (first) return isFigure(first.body) ? 2 : 3;
    return results.geometry?.mesh.dimension ?? (valueAt(project.data, ['geometry', 'dimension']) === 3 ? 3 : 2);
  });
  const groups = computed(
    () => new Map(groupNames(project.data).map((name) => [name, textsAt(project.data, [...GROUPS, name])])),
  );
  const patches = computed(() => results.geometry && new Patches(results.geometry, () => groups.value));

  const chosenMode = ref<Mode>('select');
  /** A geometry from a file has no shapes to select. */
  const mode = computed({
    get: (): Mode => (imported.value && !byRegion.value ? 'pick' : chosenMode.value),
    set: (next) => (chosenMode.value = next),
  });
  const operation = ref<Operation>('add');
  const snapping = ref(true);
  /** The patch under the pointer. */
  const pointed = ref<number>();
  /** The list of names that clicks on edges or faces change. */
  const members = computed(() => membersPath(project.data, selection.path));
  const byRegion = computed(() => selection.section === 'materials' || selection.section === 'physics');

  /** The shape of the model that is selected, itself or by a part of it. */
  const shape = computed(() => entries.value.find(({ path }) => samePath(path, selection.path?.slice(0, 3))));
  const outlining = ref(false);
  /** The solid whose outline the 2D tools work on. */
  const outlined = computed(() =>
    outlining.value && shape.value && 'outline' in shape.value.body ? (shape.value as Entry<Outlined>) : undefined,
  );
  const plane = computed(() => outlined.value && outlineFrame(outlined.value.body));
  /** The list that the tools work on, and its shapes. */
  const list = computed((): FieldPath => (outlined.value ? [...outlined.value.path, 'outline'] : SHAPES));
  const siblings = computed(() =>
    outlined.value ? entriesAt(project.data, list.value, lengths.value) : entries.value,
  );
  const figures = computed(() => siblings.value.filter((entry): entry is Entry<Figure> => isFigure(entry.body)));
  const inOutline = ref<number>();
  const selected = computed(() =>
    outlined.value ? siblings.value.find(({ path }) => path.at(-1) === inOutline.value) : shape.value,
  );
  /** Of the selected polygon. */
  const part = shallowRef<Part>();

  function choose(path?: FieldPath): void {
    if (outlined.value) inOutline.value = path?.at(-1) as number | undefined;
    else selection.select('geometry', path);
  }

  function editOutline(on: boolean): void {
    [outlining.value, inOutline.value, mode.value] = [on, 0, 'select'];
  }

  function setMode(next: Mode): void {
    if (next === 'pick') {
      outlining.value = false;
      if (byRegion.value) selection.select('boundaries');
      else if (shape.value) selection.select('geometry');
    } else if (!outlined.value && (next !== 'select' || !byRegion.value)) {
      if (selection.section !== 'geometry' || members.value || next !== 'select') selection.select('geometry');
      selection.boundaries = [];
    }
    mode.value = next;
  }

  /** Why the last gesture did nothing, or less than was asked. */
  const remark = ref<string>();
  let timer: number | undefined;
  function say(text?: string): void {
    remark.value = text;
    clearTimeout(timer);
    if (text) timer = window.setTimeout(say, REMARK_MILLISECONDS);
  }

  async function apply(label: string, edits: readonly Edit[] | string): Promise<boolean> {
    if (typeof edits === 'string') say(edits);
    return typeof edits !== 'string' && edits.length > 0 && project.edit(label, edits);
  }

  const appending = ref(0);
  /** Whether there is nothing yet for a shape to cut, and nothing on its way. */
  const bare = computed(() => listAt(project.data, list.value).length === 0 && appending.value === 0);

  /** Resolves to where the entry is, unless it was refused. */
  async function append(label: string, owner: FieldPath, value: unknown): Promise<FieldPath | undefined> {
    appending.value++;
    await project.flush();
    const path = [...owner, listAt(project.data, owner).length];
    const done = await project.edit(label, [{ path, value }]);
    appending.value--;
    return done ? path : undefined;
  }
  watch(bare, (now) => now && (operation.value = 'add'));

  // The tool follows the tree.
  watch(
    () => JSON.stringify([project.file?.id, selection.section, selection.path]),
    () => {
      const { section, path } = selection;
      if (section === 'boundaries' || members.value) mode.value = 'pick';
      else if (path || section !== 'geometry') mode.value = 'select';
      outlining.value = path?.[3] === 'outline' && typeof path[4] === 'number';
      if (outlining.value) inOutline.value = path?.[4] as number;
      remark.value = undefined;
    },
    { flush: 'sync', immediate: true },
  );
  watch(
    () => selection.section,
    (section) => section === 'geometry' && !selection.path && (mode.value = 'select'),
    { flush: 'sync' },
  );
  watch(
    () => project.file?.id,
    () => ([mode.value, operation.value] = ['select', 'add']),
  );
  watch(
    () => selected.value?.path.join(),
    () => (part.value = undefined),
    { flush: 'sync' },
  );
  // A pick waits while an entry is selected, since its form offers to take it. It must not come back afterwards.
  watch(members, (now) => now || (selection.boundaries = []), { flush: 'sync' });
  watch(patches, (now) => {
    pointed.value = undefined;
    const kept = selection.boundaries.filter((name) => now?.isName(name));
    if (kept.length < selection.boundaries.length) selection.boundaries = kept;
  });

  /** When a shape was last finished, since the double click that did it must do nothing else. */
  const drawnAt = ref(-Infinity);

  return {
    ...{ lengths, entries, imported, dimension, patches, mode, operation, snapping, pointed, members, byRegion },
    ...{ shape, outlined, plane, list, siblings, figures, selected, part, remark, drawnAt, bare },
    ...{ choose, editOutline, setMode, say, apply, append },
  };
});
