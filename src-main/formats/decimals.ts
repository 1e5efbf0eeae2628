/** Large tables of plain numbers, read and written by the kernel native-wasm/decimals. */
import { hasKernels, kernelModule } from '../engine/platform.ts';

/** A row has its reals, then its vertex numbers, and then a label unless there are none. */
export interface PlainTable {
  readonly rows: number;
  readonly realCount: number;
  readonly reals: Float64Array;
  readonly realStride: number;
  readonly nodeCount: number;
  /** Counted from 0, where the text counts from 1. */
  readonly nodes: Int32Array;
  readonly labels: Int32Array;
}

/** A table with no columns. */
export const BLANK_TABLE: PlainTable = {
  rows: 0,
  realCount: 0,
  reals: new Float64Array(),
  realStride: 0,
  nodeCount: 0,
  nodes: new Int32Array(),
  labels: new Int32Array(),
};

/** A short table is not worth starting the kernel for. */
export const isLongTable = (rows: number): boolean => rows >= 2000 && hasKernels();

/** With its blank. */
const LONGEST_NUMBER = 26;

type Kernel = Record<'WINDOW_BYTES' | 'text' | 'reals' | 'nodes' | 'labels', WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  setColumns(reals: number, stride: number, nodes: number, isLabelled: boolean): void;
  readRows(length: number, most: number): number;
  bytesTaken(): number;
  writeRows(rows: number): number;
};

class Windows {
  readonly kernel: Kernel;
  readonly text: Uint8Array;
  readonly reals: Float64Array;
  readonly nodes: Int32Array;
  readonly labels: Int32Array;

  constructor() {
    const decoder = new TextDecoder();
    const parse = (from: number, to: number): number => Number(decoder.decode(bytes.subarray(from, to)));
    const spell = (at: number, value: number): number => {
      for (const letter of String(value)) bytes[at++] = letter.charCodeAt(0);
      return at;
    };
    const imports = { read: { parse }, write: { spell } };
    const kernel = (this.kernel = new WebAssembly.Instance(kernelModule('decimals'), imports).exports as Kernel);
    const { buffer } = kernel.memory;
    const bytes = new Uint8Array(buffer);
    const size: number = kernel.WINDOW_BYTES.value;
    this.text = new Uint8Array(buffer, kernel.text.value, size);
    this.reals = new Float64Array(buffer, kernel.reals.value, size / 8);
    this.nodes = new Int32Array(buffer, kernel.nodes.value, size / 4);
    this.labels = new Int32Array(buffer, kernel.labels.value, size / 4);
  }

  /** Returns the number of rows that fit at a time. */
  prepare({ realCount, realStride, nodeCount, labels }: PlainTable): number {
    this.kernel.setColumns(realCount, realStride, nodeCount, labels.length > 0);
    return Math.floor(this.text.length / (LONGEST_NUMBER * (realStride + nodeCount + 1)));
  }
}

let started: Windows | undefined;

/** Fills the table from the text, and returns where it ends there; or -1 on meeting anything but numbers and blanks. */
export function readPlainTable(text: string, at: number, table: PlainTable): number {
  const { rows, realStride, nodeCount } = table;
  const windows = (started ??= new Windows());
  windows.prepare(table);
  const most = Math.floor(windows.reals.length / Math.max(realStride, nodeCount, 1));
  const encoder = new TextEncoder();
  // No more text is passed than the last rows took, since what is left over has to be passed again.
  for (let row = 0, length = windows.text.length; row < rows;) {
    const { written } = encoder.encodeInto(text.slice(at, at + length), windows.text);
    const count = windows.kernel.readRows(written, Math.min(most, rows - row));
    if (count === 0) return -1;
    table.reals.set(windows.reals.subarray(0, realStride * count), realStride * row);
    table.nodes.set(windows.nodes.subarray(0, nodeCount * count), nodeCount * row);
    if (table.labels.length > 0) table.labels.set(windows.labels.subarray(0, count), row);
    const taken = windows.kernel.bytesTaken();
    if (count === most) length = taken + 1024;
    row += count;
    at += taken;
  }
  return at;
}

/** Gives the text in pieces, each of which is overwritten by the next. */
export function* writePlainTable(table: PlainTable): Generator<Uint8Array> {
  const { rows, realStride, nodeCount } = table;
  const windows = (started ??= new Windows());
  const most = windows.prepare(table);
  for (let row = 0; row < rows; row += most) {
    const end = Math.min(row + most, rows);
    windows.reals.set(table.reals.subarray(realStride * row, realStride * end));
    windows.nodes.set(table.nodes.subarray(nodeCount * row, nodeCount * end));
    windows.labels.set(table.labels.subarray(row, end));
    yield windows.text.subarray(0, windows.kernel.writeRows(end - row));
  }
}
