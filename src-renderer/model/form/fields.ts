/** The fields of a form, as they follow from the project's schema. */
import * as z from 'zod';
import { childOf, valueAt } from '../../../src-shared/project/navigation.ts';
import { physicsKind } from '../../../src-shared/project/physics.ts';
import type { Path } from '../../../src-shared/project/place.ts';
import { projectSchema } from '../../../src-shared/project/schema.ts';
import type { Notes } from '../../../src-shared/project/values.ts';
import { stepsAt, type Data } from '../data.ts';
import { choicesOf, innerSchema, isQuantity, isTensor, memberFor, membersOf, objectFor } from '../schema.ts';
import { spoken, unwrap, type Schema, type Unwrapped } from '../schema.ts';

export type FieldKind =
  | 'quantity'
  | 'text'
  | 'choice'
  | 'flag'
  | 'vector'
  | 'tensor'
  | 'names'
  | 'list'
  | 'object'
  /** The `type` of a member of a union. Its schema is the union. */
  | 'type'
  /** What has no control of its own is edited in the text. */
  | 'other';

export interface Field extends Unwrapped {
  readonly path: Path;
  readonly key: string;
  readonly title: string;
  readonly kind: FieldKind;
  readonly value: unknown;
}

function kindOf({ schema, notes }: Unwrapped, value: unknown): FieldKind {
  if (notes.widget === 'boundaries' || notes.widget === 'regions') return 'names';
  if (notes.widget === 'outputs' || notes.widget === 'species') return 'choice';
  // Data may stand for a whole vector.
  if (notes.widget === 'vector') return typeof value === 'string' ? 'quantity' : 'vector';
  if (schema instanceof z.ZodArray) return 'list';
  if (isQuantity(schema)) return 'quantity';
  if (isTensor(schema)) return 'tensor';
  if (choicesOf(schema)) return 'choice';
  if (schema instanceof z.ZodBoolean) return 'flag';
  if (schema instanceof z.ZodString) return 'text';
  return schema instanceof z.ZodObject || membersOf(schema).length > 0 ? 'object' : 'other';
}

function field(outer: Schema, path: Path, value: unknown): Field {
  const unwrapped = unwrap(outer);
  const key = String(path.at(-1) ?? '');
  // A description often says what the default is, and an angle is typed in degrees.
  const stated = /(?:The default is|Default) (.+?)\.(?: |$)/.exec(unwrapped.notes.description ?? '')?.[1];
  const notes = { fallback: stated, unit: key === 'angle' ? 'deg' : undefined, ...unwrapped.notes };
  return { ...unwrapped, notes, path, key, value, title: notes.title ?? spoken(key), kind: kindOf(unwrapped, value) };
}

export function childField(parent: Field, step: string | number): Field {
  const schema = innerSchema(parent.schema, parent.value, step) ?? z.unknown();
  const child = field(schema, [...parent.path, step], childOf(parent.value, step));
  if (typeof step === 'string') return child;
  // The items of a list share its unit.
  return {
    ...child,
    title: `${parent.title} ${step + 1}`,
    notes: { ...child.notes, unit: child.notes.unit ?? parent.notes.unit },
  };
}

/** Conditions are worded by the project's physics. */
export function fieldAt(data: Data, path: Path): Field {
  if (path[0] === 'boundaries' && path.length > 1) {
    const entry = path.slice(0, 2);
    return path.slice(2).reduce(childField, field(physicsKind(data.physics).conditions, entry, valueAt(data, entry)));
  }
  return path.reduce(childField, field(projectSchema, [], data));
}

/** The fields of an object, with a switch first if it is a member of a union. */
export function fieldsOf(parent: Field): Field[] {
  const isUnion = membersOf(parent.schema).length > 0;
  const keys = Object.keys(objectFor(parent.schema, parent.value)?.shape ?? {});
  const fields = keys.filter((key) => !isUnion || key !== 'type').map((key) => childField(parent, key));
  const type: Field = {
    ...{ schema: parent.schema, notes: {}, optional: false, path: [...parent.path, 'type'] },
    ...{ key: 'type', title: 'Type', kind: 'type', value: childOf(parent.value, 'type') },
  };
  return [...(isUnion ? [type] : []), ...fields.filter(({ notes }) => notes.widget !== 'hidden')];
}

export const itemsOf = (list: Field): Field[] =>
  Array.isArray(list.value) ? stepsAt(list.value, []).map((step) => childField(list, step)) : [];

export const withNotes = (old: Field, notes: Notes): Field => ({
  ...old,
  title: notes.title ?? old.title,
  notes: { ...old.notes, ...notes },
});

/** The title of a member of the union at `path`, in the words of the physics. */
export function typeTitle(data: Data, path: Path, type = valueAt(data, [...path, 'type'])): string | undefined {
  if (path[0] === 'outputs' && type === 'flux') return physicsKind(data.physics).fluxTitle;
  return memberFor(fieldAt(data, path).schema, { type })?.title;
}

/** Descriptions are written for the reference, where backticks mark names. */
export const plainText = (description?: string): string | undefined => description?.replaceAll('`', '');
