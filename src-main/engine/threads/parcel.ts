/** Makes data fit to be sent to helpers: arrays are copied to shared memory, once for all, and fields become formulas. */
import type { Node } from '../../../src-shared/expressions/graph.ts';
import { CompiledField } from '../../../src-shared/expressions/program.ts';
import type { ScalarField } from '../../../src-shared/field.ts';
import { abandon } from './helpers.ts';

type Numbers = Float64Array | Int32Array | Uint8Array;
type NumbersOn = new (buffer: SharedArrayBuffer, at: number, length: number) => Numbers;

interface SentField {
  readonly place: string;
  readonly sentFormula: Node;
}

/** One parcel is in use at a time, so all lie in this. */
let room = new SharedArrayBuffer(0);

export function emptyParcels(): void {
  abandon(room.byteLength);
  room = new SharedArrayBuffer(0);
}

/** A copy in which every object that `replace` has an answer for is replaced. */
function mapped(value: unknown, replace: (item: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replaced = replace(value);
  if (replaced !== undefined) return replaced;
  if (Array.isArray(value)) return value.map((item) => mapped(item, replace));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, mapped(item, replace)]));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapped(item, replace)]));
}

const isField = (item: object): item is ScalarField => 'evaluate' in item;
const padded = (bytes: number): number => 64 * Math.ceil(bytes / 64);

/** Undefined if it holds a field that only this thread can evaluate. It is good until the next call. */
export function pack<Content extends object>(content: Content): Record<keyof Content, unknown> | undefined {
  let bytes = 0;
  let portable = true;
  mapped(content, (item) => {
    if (ArrayBuffer.isView(item)) return (bytes += padded(item.byteLength));
    return isField(item) ? (portable &&= item.formula !== undefined) : undefined;
  });
  if (!portable) return undefined;
  if (bytes > room.byteLength) {
    abandon(room.byteLength);
    room = new SharedArrayBuffer(Math.ceil(1.25 * bytes));
  }
  let at = 0;
  return mapped(content, (item) => {
    if (isField(item)) return { place: item.place, sentFormula: item.formula };
    if (!ArrayBuffer.isView(item)) return undefined;
    const copy = new (item.constructor as NumbersOn)(room, at, (item as Numbers).length);
    copy.set(item as Numbers);
    at += padded(item.byteLength);
    return copy;
  }) as Record<keyof Content, unknown>;
}

export const unpack = (content: unknown): unknown =>
  mapped(content, (item) => {
    if (ArrayBuffer.isView(item)) return item;
    return 'sentFormula' in item
      ? new CompiledField((item as SentField).place, (item as SentField).sentFormula)
      : undefined;
  });
