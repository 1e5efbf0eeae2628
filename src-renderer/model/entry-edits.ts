/** Renaming, copying and deleting the entries of a project, each as the edits of one step. */
import { isName } from '../../src-shared/expressions/parse.ts';
import { childOf, valueAt } from '../../src-shared/project/navigation.ts';
import { physicsKind } from '../../src-shared/project/physics.ts';
import type { Path } from '../../src-shared/project/place.ts';
import { dimensionOf, GRID, GROUPS, listAt, recordAt, samePath, SHAPES, startsWith, stepsAt } from './data.ts';
import { textAt, unusedName, type Data } from './data.ts';
import { Draft } from './references.ts';

const ownerOf = (path: Path): Path => path.slice(0, -1);
const SPECIES: Path = ['physics', 'species'];
const VARIABLES: Path[] = [['parameters'], ['definitions'], ['data'], SPECIES];
const isVariable = (path: Path): boolean => VARIABLES.some((list) => startsWith(path, list));
const isShape = (path: Path): boolean => samePath(ownerOf(path), SHAPES);
const isGroup = (path: Path): boolean => samePath(ownerOf(path), GROUPS);

const GOAL: Path = ['adaptation', 'goal'];
const isGoal = (data: Data, path: Path): boolean => path[0] === 'outputs' && nameOf(data, path) === textAt(data, GOAL);

/** The key of an entry in a record, and the `name` of one in a list. */
export function nameOf(data: Data, path: Path): string | undefined {
  const last = path[path.length - 1];
  return typeof last === 'string' && !samePath(path, GRID) ? last : textAt(data, [...path, 'name']);
}

/** The names that an entry must differ from, its own among them. */
export function namesBeside(data: Data, path: Path): (string | undefined)[] {
  const shared = isShape(path) || isGroup(path) ? [SHAPES, GROUPS] : [ownerOf(path)];
  const lists = isVariable(path) ? VARIABLES : shared;
  return lists.flatMap((list) => stepsAt(data, list).map((step) => nameOf(data, [...list, step])));
}

/** Why the entry cannot have this name. */
export function nameFault(data: Data, path: Path, name: string): string | undefined {
  if (name === (nameOf(data, path) ?? '')) return undefined;
  if (name === '')
    return path[0] === 'boundaries' || path.at(-2) === 'outline' ? undefined : 'A name must not be empty.';
  if (namesBeside(data, path).includes(name) || name === '*' || name === '__proto__') return `"${name}" is taken.`;
  if (!isVariable(path)) return undefined;
  if (!isName(name)) return 'Use letters, digits and _, and start with a letter.';
  const builtIn = ['x', 'y', 'z', 't', 'pi', 'u', physicsKind(data.physics).unknown.name];
  return builtIn.includes(name) ? `"${name}" has a meaning in expressions already.` : undefined;
}

/** @returns the edits, and where the entry then is */
export function renamed(data: Data, path: Path, name: string): { draft: Draft; path: Path } {
  const draft = new Draft(data);
  const old = nameOf(data, path);
  if (old !== undefined) {
    if (startsWith(path, SPECIES)) draft.renameSpecies(old, name);
    else if (isVariable(path)) draft.renameVariable(old, name, path[0] === 'data');
    if (isShape(path) || isGroup(path) || samePath(path, GRID)) draft.changeBoundary(old, name);
    if (isShape(path) || samePath(path, GRID)) draft.changeRegion(old, name);
    if (isGoal(data, path)) draft.set(GOAL, name);
    if (path.at(-2) === 'outline') {
      const solid = nameOf(data, path.slice(0, -2));
      draft.changeBoundary(`${solid}.${old}`, name ? `${solid}.${name}` : undefined);
    }
  }
  if (typeof path.at(-1) === 'number' || samePath(path, GRID)) {
    draft.set([...path, 'name'], name || undefined);
    return { draft, path };
  }
  draft.renameKey(ownerOf(path), old as string, name);
  return { draft, path: [...ownerOf(path), name] };
}

/** The copy follows the original. */
export function duplicated(data: Data, path: Path): { draft: Draft; path: Path } {
  const draft = new Draft(data);
  const [owner, old] = [ownerOf(path), nameOf(data, path)];
  const steps = stepsAt(data, owner);
  const after = steps.indexOf(path[path.length - 1]) + 1;
  const name = old && unusedName(old, namesBeside(data, path), old.includes(' ') || path[0] === 'materials' ? ' ' : '');
  const inList = typeof path.at(-1) === 'number';
  // The copy of a material takes no region from the original.
  const changes = inList ? name && { name } : path[0] === 'materials' && { regions: [] };
  const entry = valueAt(data, path);
  draft.set([...owner, inList ? steps.length : (name as string)], changes ? { ...(entry as Data), ...changes } : entry);
  if (after < steps.length) draft.move(owner, steps.length, after);
  return { draft, path: [...owner, inList ? after : (name as string)] };
}

/** Sides are numbered, so a corner that goes takes one number with it. The two sides at it become one. */
function dropCorner(draft: Draft, path: Path): void {
  const polygon = path.slice(0, -2);
  const [gone, count] = [Number(path.at(-1)) + 1, listAt(draft.data, ownerOf(path)).length + 1];
  const before = gone === 1 ? count : gone - 1;
  const renumbered = (side: number): number => (side > gone ? side - 1 : side);
  const arcs = listAt(draft.data, [...polygon, 'arcs']);
  for (const i of [...arcs.keys()].reverse()) {
    const side = Number(childOf(arcs[i], 'side'));
    if (side === gone || side === before) draft.set([...polygon, 'arcs', i]);
    else if (side > gone) draft.set([...polygon, 'arcs', i, 'side'], renumbered(side));
  }
  const stem = [polygon.slice(0, 3), ...(polygon.length > 3 ? [polygon] : [])]
    .map((shape) => `${nameOf(draft.data, shape)}.`)
    .join('');
  draft.changeNames('boundaries', (name) => {
    const [, side, piece] = (name.startsWith(stem) && /^(\d+)(:\d+)?$/.exec(name.slice(stem.length))) || [];
    if (side === undefined) return name;
    return Number(side) === gone ? undefined : `${stem}${renumbered(Number(side))}${piece ?? ''}`;
  });
}

/** A deleted parameter is not taken out of expressions: their errors lead to them. */
export function deleted(data: Data, path: Path): Draft {
  const draft = new Draft(data);
  const name = nameOf(data, path);
  draft.set(path);
  if (name !== undefined && !namesBeside(draft.data, path).includes(name)) {
    if (isShape(path) || isGroup(path) || samePath(path, GRID)) draft.changeBoundary(name);
    if (isShape(path) || samePath(path, GRID)) draft.changeRegion(name);
    if (isGoal(data, path)) draft.set(GOAL);
    if (path.at(-2) === 'outline') draft.changeBoundary(`${nameOf(data, path.slice(0, -2))}.${name}`);
  }
  if (startsWith(path, SHAPES) && path.at(-2) === 'points') dropCorner(draft, path);
  if (isShape(path) && listAt(draft.data, SHAPES).length === 0 && !recordAt(data, ['geometry']).file) {
    draft.set(['geometry', 'dimension'], dimensionOf(data));
  }
  return draft;
}
