/** `subscale analyse`. */
import { resolve } from 'node:path';
import { cellText, type AnalysisKind, type Table } from '../../src-shared/analysis.ts';
import { EngineThread } from '../host/engine-thread.ts';
import { readProject } from '../host/storage.ts';
import { printable, reportFailure } from './exit.ts';
import type { Setting } from './options.ts';

function linesOf({ columns, rows }: Table): string[] {
  const texts = [columns, ...rows].map((row) => row.map(cellText));
  const widths = columns.map((_, i) => Math.max(...texts.map((row) => row[i].length)));
  return texts.map((row) =>
    row.map((text, i) => (i === 0 ? text.padEnd(widths[i]) : text.padStart(widths[i]))).join('  '),
  );
}

export async function analyse(
  kind: AnalysisKind,
  project: string,
  { set, json }: { set?: Setting[]; json?: boolean },
): Promise<void> {
  const job = { ...readProject(project), path: resolve(project), overrides: set };
  const thread = new EngineThread();
  const ending = await thread.perform('analyse', job, kind);
  thread.stop();
  if (ending.status === 'failed') reportFailure(ending.failure);
  if (ending.status !== 'done') return;
  if (json) return console.log(JSON.stringify(ending.value));
  for (const line of [...linesOf(ending.value.table), '', ...ending.value.notes]) console.log(printable(line));
}
