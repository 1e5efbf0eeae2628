/**
 * Tables of decimal numbers, from text and to it, with the very results of JavaScript's `Number` and `String` in a
 * fraction of their time. formats/decimals.ts is the only caller. It passes the text through one window of memory, and
 * the columns through three others. A row has its reals, then its vertex numbers, and then perhaps a label.
 */
import { cursor, isOdd, moveTo, readInteger, readReal } from './read.ts';
import { writeInteger, writeReal } from './write.ts';

const SPACE = 32;
const NEW_LINE = 10;

export const WINDOW_BYTES = 1 << 17;
export const text = memory.data(WINDOW_BYTES + 64, 16);
export const reals = memory.data(WINDOW_BYTES, 16);
/** Counted from 0, where the text counts from 1. */
export const nodes = memory.data(WINDOW_BYTES, 16);
export const labels = memory.data(WINDOW_BYTES, 16);

let realCount = 0;
let realStride = 0;
let nodeCount = 0;
let hasLabel = false;

export function setColumns(realsInRow: i32, stride: i32, nodesInRow: i32, isLabelled: bool): void {
  realCount = realsInRow;
  realStride = stride;
  nodeCount = nodesInRow;
  hasLabel = isLabelled;
  memory.fill(reals, 0, WINDOW_BYTES);
}

function readRow(row: i32): void {
  for (let i = 0; i < realCount; i++) store<f64>(reals + 8 * (realStride * row + i), readReal());
  for (let i = 0; i < nodeCount; i++) store<i32>(nodes + 4 * (nodeCount * row + i), inline.always(readInteger()) - 1);
  if (hasLabel) store<i32>(labels + 4 * row, inline.always(readInteger()));
}

let taken = 0;

/** Reads up to `most` rows, and stops before one that is not plain or not whole. Returns how many it has read. */
export function readRows(length: i32, most: i32): i32 {
  store<u16>(text + length, 0x2120);
  moveTo(text);
  taken = 0;
  for (let row = 0; row < most; row++) {
    readRow(row);
    if (isOdd || cursor >= text + length) return row;
    taken = <i32>(cursor - text);
  }
  return most;
}

/** The length of the text of those rows. */
export function bytesTaken(): i32 {
  return taken;
}

function writeRow(at: usize, row: i32): usize {
  for (let i = 0; i < realCount; i++)
    store<u8>((at = writeReal(at, load<f64>(reals + 8 * (realStride * row + i))) + 1) - 1, SPACE);
  for (let i = 0; i < nodeCount; i++)
    store<u8>((at = writeInteger(at, load<i32>(nodes + 4 * (nodeCount * row + i)) + 1) + 1) - 1, SPACE);
  if (hasLabel) at = writeInteger(at, load<i32>(labels + 4 * row)) + 1;
  store<u8>(at - 1, NEW_LINE);
  return at;
}

/** Returns the length of the text. */
export function writeRows(rows: i32): i32 {
  let at = text;
  for (let row = 0; row < rows; row++) at = writeRow(at, row);
  return <i32>(at - text);
}
