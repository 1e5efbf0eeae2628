/** Keeps a project whole when a name changes or goes: the schema tells which values are names or expressions. */
import type { Edit } from '../../src-shared/messages.ts';
import { childOf, isObject, valueAt } from '../../src-shared/project/navigation.ts';
import type { Path } from '../../src-shared/project/place.ts';
import { projectSchema } from '../../src-shared/project/schema.ts';
import { GROUPS, listAt, recordAt, REGIONS, SHAPES, startsWith, stepsAt, textAt, textsAt, type Data } from './data.ts';
import { innerSchema, isQuantity, isTensor, unwrap, type Schema } from './schema.ts';

type Role = 'boundaries' | 'regions' | 'species' | 'expression';

function* placesOf(role: Role, value: unknown, outer: Schema = projectSchema, path: Path = []): Generator<Path> {
  const { schema, notes } = unwrap(outer);
  const isExpression =
    typeof value === 'string' && (isQuantity(schema) || isTensor(schema) || notes.widget === 'vector');
  if (role === 'expression' ? isExpression : notes.widget === role && (role === 'species' || Array.isArray(value)))
    yield path;
  for (const step of stepsAt(value, [])) {
    const inner = innerSchema(schema, value, step);
    if (inner) yield* placesOf(role, childOf(value, step), inner, [...path, step]);
  }
}

/** A copy of a project, with the edits that have been made to it. */
export class Draft {
  readonly edits: Edit[] = [];
  /** The entries that went because all that they referred to did, as they were. */
  readonly orphans: { readonly path: Path; readonly entry: unknown }[] = [];
  readonly data: Data;

  constructor(data: Data) {
    this.data = structuredClone(data);
  }

  /** Without a value, removes. */
  set(path: Path, value?: unknown): void {
    this.edits.push(value === undefined ? { path } : { path, value: structuredClone(value) });
    let owner: object = this.data;
    path.slice(0, -1).forEach((step, i) => {
      if (childOf(owner, step) === undefined) Reflect.set(owner, step, typeof path[i + 1] === 'number' ? [] : {});
      owner = Reflect.get(owner, step);
    });
    const last = path[path.length - 1];
    if (value !== undefined) Reflect.set(owner, last, value);
    else if (Array.isArray(owner)) owner.splice(Number(last), 1);
    else Reflect.deleteProperty(owner, last);
  }

  /** The entry keeps its place among the others. */
  renameKey(record: Path, old: string, name: string): void {
    const entries = Object.entries(recordAt(this.data, record));
    if (!entries.some(([key]) => key === old)) return;
    this.set(record, Object.fromEntries(entries.map(([key, value]) => [key === old ? name : key, value])));
  }

  /** Moves an entry of a list or a record to another position in it. */
  move(container: Path, from: number, to: number): void {
    const value = valueAt(this.data, container);
    const entries = Object.entries(value as object);
    entries.splice(to, 0, ...entries.splice(from, 1));
    this.set(container, isObject(value) ? Object.fromEntries(entries) : entries.map(([, entry]) => entry));
  }

  /** Changes each name in each list of this role. A name that changes to nothing is taken out. */
  changeNames(role: 'boundaries' | 'regions', change: (name: string) => string | undefined): void {
    const emptied: Path[] = [];
    for (const path of [...placesOf(role, this.data)]) {
      const before = textsAt(this.data, path);
      const after = [...new Set(before.flatMap((name) => change(name) ?? []))];
      if (after.join('\n') === before.join('\n')) continue;
      // A material that is left without regions is still worth keeping.
      if (after.length > 0 || path[0] === 'materials') this.set(path, after);
      else emptied.push(startsWith(path, GROUPS) ? path : path.slice(0, -1));
    }
    for (const path of emptied.reverse()) {
      this.orphans.push({ path, entry: valueAt(this.data, path) });
      this.set(path);
    }
    for (const path of emptied) if (startsWith(path, GROUPS)) this.changeBoundary(String(path[2]));
  }

  /** Renames a boundary with its parts, wherever it is used. Without a name, takes it out. */
  changeBoundary(old: string, name?: string): void {
    const owners = [
      ...listAt(this.data, SHAPES).flatMap((shape) => textAt(shape, ['name']) ?? []),
      ...Object.keys(recordAt(this.data, GROUPS)),
    ];
    const isPartOf = (used: string, owner: string): boolean =>
      used.startsWith(owner) && /^($|\.|:\d+$)/.test(used.slice(owner.length));
    // A shape may itself be called `plate.left`, or have the new name `plate.old`.
    const others = owners.filter((owner) => owner.length > old.length && owner !== name);
    this.changeNames('boundaries', (used) => {
      if (!isPartOf(used, old) || others.some((owner) => isPartOf(used, owner))) return used;
      return name && name + used.slice(old.length);
    });
  }

  changeRegion(old: string, name?: string): void {
    this.changeNames('regions', (used) => (used === old ? name : used));
    if (name) this.renameKey(REGIONS, old, name);
    else if (old in recordAt(this.data, REGIONS)) this.set([...REGIONS, old]);
  }

  renameSpecies(old: string, name: string): void {
    for (const path of [...placesOf('species', this.data)]) if (valueAt(this.data, path) === old) this.set(path, name);
    this.renameVariable(old, name);
  }

  /** Renames a parameter, a definition or data in every expression. Only data is ever called. */
  renameVariable(old: string, name: string, isData = false): void {
    for (const path of [...placesOf('expression', this.data)]) {
      const before = valueAt(this.data, path) as string;
      const after = before.replace(TOKEN, (token, call = '') =>
        token === old + call && (isData || !call) ? name + call : token,
      );
      if (after !== before) this.set(path, after);
    }
  }
}

/** A unit, a number, a component, or a name with the bracket that would make it a call. */
const TOKEN = /\[[^\]]*\]|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\.\p{L}+|[\p{L}_][\p{L}\p{N}_]*(\s*\()?/gu;
