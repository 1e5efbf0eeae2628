/**
 * From groups that may overlap to one label for each cell or facet. Items that belong to the same groups form a class,
 * and a name selects the labels of its classes. A class keeps a number of the file if that selects nothing else.
 */
import type { StoredMesh } from '../stored-mesh.ts';
import { spansOf } from './blocks.ts';

export interface Labels {
  readonly labels: Int32Array;
  /** Names, then numbers as text. Every label is the only one of some entry. */
  readonly names: ReadonlyMap<string, readonly number[]>;
}

export const isNumber = (name: string): boolean => String(Number(name) | 0) === name;

type Members = (visit: (item: number) => void) => void;

export class Labelling {
  /** By name or number. */
  private readonly groups = new Map<string, Members[]>();
  /** The numbers that the file gives, as text. */
  private readonly numbers = new Set<string>();

  constructor(private readonly count: number) {}

  /**
   * Takes in the file's labels and groups of one dimension.
   * @param itemsOf visits the items that a stored cell has become
   */
  addStored(
    stored: StoredMesh,
    dimension: number,
    itemsOf: (cell: number, visit: (item: number) => void) => void,
  ): void {
    const runs = new Map<number, number[]>();
    for (const { block, first, count } of spansOf(stored, dimension)) {
      const { labels } = block;
      for (let start = 0, end = 1; labels && start < count; start = end++) {
        while (end < count && labels[end] === labels[start]) end++;
        if (!runs.get(labels[start])?.push(first + start, first + end))
          runs.set(labels[start], [first + start, first + end]);
      }
    }
    for (const [number, ends] of runs) {
      this.addNumber(number, (visit) => {
        for (let i = 0; i < ends.length; i += 2)
          for (let cell = ends[i]; cell < ends[i + 1]; cell++) itemsOf(cell, visit);
      });
    }
    const own = stored.groups.flatMap((group) =>
      group.kind === 'cells' && group.dimension === dimension ? group : [],
    );
    const members =
      (cells: Int32Array): Members =>
      (visit) =>
        cells.forEach((cell) => itemsOf(cell, visit));
    for (const { number, cells } of own) if (number !== undefined) this.addNumber(number, members(cells));
    for (const { name, number, cells } of own) {
      if (name !== String(number)) this.addName(name, members(cells), number !== undefined);
    }
  }

  /** A name that would hide `*`, or the number of another group, gets an underscore. */
  addName(name: string, members: Members, distinct = true): void {
    if (name.trim() !== '') this.add(name === '*' || (distinct && this.numbers.has(name)) ? `${name}_` : name, members);
  }

  /** @param kinds of items in no group, those of each kind get a label of their own: the lowest that is free */
  finish(kinds?: Uint8Array): Labels {
    const classOf = kinds ? Int32Array.from(kinds) : new Int32Array(this.count);
    const classes = this.refine(classOf);
    const sizes = new Int32Array(classes.length);
    for (let item = 0; item < classOf.length; item++) sizes[classOf[item]]++;
    const byName = new Map([...this.groups.keys()].map((name) => [name, [] as number[]]));
    const present = [...sizes.keys()].filter((id) => sizes[id] > 0);
    for (const id of present) for (let up = id; up > 1; up = classes[up].parent) byName.get(classes[up].name)?.push(id);

    const labelOf = new Map<number, number>();
    const numeric = [...byName].filter(([name, ids]) => isNumber(name) && ids.length > 0);
    for (const [name, [id, other]] of numeric)
      if (other === undefined && !labelOf.has(id)) labelOf.set(id, Number(name));
    const taken = new Set(numeric.map(([name]) => Number(name)));
    let free = 0;
    for (const id of present.filter((one) => !labelOf.has(one))) {
      if (id > 1) free ||= 1;
      while (taken.has(free)) free++;
      byName.set(String(free), [id]);
      labelOf.set(id, free++);
    }
    const table = sizes.map((_, id) => labelOf.get(id) ?? 0);
    const entries = [...byName]
      .filter(([, ids]) => ids.length > 0)
      .map(([name, ids]) => [name, ids.map((id) => table[id]).sort((a, b) => a - b)] as const);
    const numbered = entries.filter(([name]) => isNumber(name)).sort(([a], [b]) => Number(a) - Number(b));
    return {
      labels: classOf.map((id) => table[id]),
      names: new Map([...entries.filter(([name]) => !isNumber(name)), ...numbered]),
    };
  }

  private add(name: string, members: Members): void {
    if (!this.groups.get(name)?.push(members)) this.groups.set(name, [members]);
  }

  private addNumber(number: number, members: Members): void {
    this.numbers.add(String(number));
    this.add(String(number), members);
  }

  /** Each group in turn divides the classes that it meets. Classes 0 and 1 are those of items in no group. */
  private refine(classOf: Int32Array): { parent: number; name: string }[] {
    const classes = [0, 1].map(() => ({ parent: 0, name: '' }));
    // 0 is the usual mark of "no group", so it holds only what has no other number.
    const rank = (name: string): number => (name === '0' ? 1 : this.numbers.has(name) ? 0 : 2);
    for (const [name, lists] of [...this.groups].sort(([a], [b]) => rank(a) - rank(b))) {
      const [firstNew, children] = [classes.length, new Map<number, number>()];
      let [lastParent, lastChild] = [-1, 0];
      const visit = (item: number): void => {
        const parent = classOf[item] > 1 ? classOf[item] : 0;
        if (parent >= firstNew || (parent > 0 && name === '0')) return;
        if (parent !== lastParent) {
          lastChild = children.get((lastParent = parent)) ?? classes.push({ parent, name }) - 1;
          children.set(parent, lastChild);
        }
        classOf[item] = lastChild;
      };
      for (const members of lists) members(visit);
    }
    return classes;
  }
}

/** The labels of the simplices that the stored cells of the top dimension have become. */
export function labelCells(
  stored: StoredMesh,
  dimension: number,
  count: number,
  itemsOf: (cell: number, visit: (item: number) => void) => void,
): Labels {
  const spans = spansOf(stored, dimension);
  const { labels } = spans[0].block;
  const isGrouped = stored.groups.some((group) => group.kind === 'cells' && group.dimension === dimension);
  if (spans.length === 1 && labels && !isGrouped && isUniform(labels)) {
    return { labels: new Int32Array(count).fill(labels[0]), names: new Map([[String(labels[0]), [labels[0]]]]) };
  }
  const labelling = new Labelling(count);
  labelling.addStored(stored, dimension, itemsOf);
  return labelling.finish();
}

export function isUniform(labels: Int32Array): boolean {
  for (let i = 1; i < labels.length; i++) if (labels[i] !== labels[0]) return false;
  return true;
}
