/** What can be asked about a project's method, and the answer as plain data, for the window and the command line alike. */
import { formatCount, formatNumber } from './numbers.ts';

export const ANALYSES = {
  methods: 'Compare methods',
  solver: 'Solver diagnostics',
  steps: 'Time-step adviser',
  elements: 'Element sizes',
};

export type AnalysisKind = keyof typeof ANALYSES;

/** Null where there is no value. */
export type Cell = string | number | null;

export function cellText(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '-';
  return Number.isInteger(cell) && Math.abs(cell) < 1e9 ? formatCount(cell) : formatNumber(cell, 5);
}

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface Series {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly (number | null)[];
  /** Marks that no line joins. Otherwise x rises. */
  readonly scattered?: boolean;
}

export interface Chart {
  readonly title: string;
  /** What runs along the x axis. */
  readonly along: string;
  readonly logarithmic?: boolean;
  readonly series: readonly Series[];
}

export interface Analysis {
  readonly table: Table;
  readonly charts: readonly Chart[];
  readonly notes: readonly string[];
}
