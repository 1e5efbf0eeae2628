/** Which condition holds on each edge or face, and which of them the user's attention is on. */
import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { FieldPath } from '../../src-shared/messages.ts';
import { conditionKinds } from '../../src-shared/project/blank.ts';
import { physicsKind } from '../../src-shared/project/physics.ts';
import { valueAt } from '../../src-shared/project/navigation.ts';
import { listAt, textsAt } from '../model/data.ts';
import { useOutline } from '../model/outline.ts';
import { useProject } from '../state/project.ts';
import { useSelection } from '../state/selection.ts';
import { conditionColor } from './marks.ts';
import { membersPath } from './references.ts';
import { useSketch } from './state.ts';

export interface Mark {
  readonly path: FieldPath;
  readonly type: string;
  readonly title: string;
  /** Its values in a few characters. */
  readonly summary: string;
  readonly color: string;
  /** Where it holds, after later entries have taken theirs. */
  readonly labels: readonly number[];
}

const LONGEST_SUMMARY = 24;

/** The tree words the values, in the units on show, and then lists the boundaries. */
function summaryOf(detail = ''): string {
  const [text] = detail.split(' on ');
  return text.length > LONGEST_SUMMARY ? `${text.slice(0, LONGEST_SUMMARY - 1)}…` : text;
}

export const useMarks = defineStore('condition marks', () => {
  const [project, selection, sketch] = [useProject(), useSelection(), useSketch()];
  const outline = useOutline();
  const labelsAt = (path: FieldPath | undefined): Set<number> =>
    (path && sketch.patches?.labelsOf(textsAt(project.data, path))) ?? new Set();

  const marks = computed((): Mark[] => {
    const kinds = conditionKinds(project.data?.physics);
    const entries = listAt(project.data, ['boundaries']);
    const claims = entries.map(
      (_, i) => new Set(['on', 'opposite'].flatMap((key) => [...labelsAt(['boundaries', i, key])])),
    );
    return entries.map((entry, i) => {
      const type = String(valueAt(entry, ['type']));
      const title = String(valueAt(entry, ['name']) ?? kinds.find((kind) => kind.type === type)?.title ?? type);
      const labels = [...claims[i]].filter((label) => !claims.slice(i + 1).some((later) => later.has(label)));
      return {
        path: ['boundaries', i],
        type,
        title,
        summary: summaryOf(outline.ownerOf(`boundaries[${i}]`)?.detail),
        color: conditionColor(i),
        labels,
      };
    });
  });
  const owners = computed(
    () => new Map(marks.value.flatMap((mark) => mark.labels.map((label) => [label, mark] as const))),
  );
  const natural = computed(() => physicsKind(project.data?.physics).natural.title);

  /** The members of the selected entry, or else the pick. */
  const chosen = computed(() => {
    if (sketch.mode !== 'pick') return new Set<number>();
    return sketch.members
      ? labelsAt(sketch.members)
      : (sketch.patches?.labelsOf(selection.boundaries) ?? new Set<number>());
  });
  /** What the pointer is on: a patch in the view, a name in a form, or an entry in the tree. */
  const lit = computed(() => {
    if (sketch.pointed !== undefined) return new Set([sketch.pointed]);
    const named = selection.pointed.length > 0 ? sketch.patches?.labelsOf(selection.pointed) : undefined;
    return named ?? labelsAt(membersPath(project.data, selection.hovered));
  });

  return { marks, owners, natural, chosen, lit };
});
