/**
 * The folder that a run writes. `summary.json` is the first file to go and the last to come, so whenever it exists it
 * describes the files beside it. An earlier result waits under `NAME.previous` until a run has finished.
 */
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type { MeshNames } from '../../src-shared/mesh.ts';
import type { Ending } from '../../src-shared/messages.ts';
import type { Cycle, CycleSummary, LineProfile, Outcome } from '../../src-shared/results.ts';
import { profileTable } from '../formats/tables.ts';
import { stepName, writeCollection, writeResult } from '../formats/vtk/series.ts';
import { checkWritableFolder, makeFolder, onFile, writeAtomically } from './files.ts';

const SUMMARY = 'summary.json';
const RESULT = 'result.vtu';
const REPORT = 'report.html';
const SERIES = 'cycles.pvd';
const STEP = /^cycles-\d+\.vtu$/;
const PREVIOUS = '.previous';

export interface NamedCycle extends Cycle {
  readonly names: MeshNames;
}

/** The content of `summary.json`. */
interface Summary {
  readonly status: Ending<unknown>['status'];
  readonly error?: string;
  readonly cycles: readonly CycleSummary[];
  readonly outputs: Readonly<Record<string, number | LineProfile>>;
  /** The estimated error of each output, in its unit. Empty without a goal or a tolerance. */
  readonly errors: Readonly<Record<string, number>>;
  readonly toleranceMet?: boolean;
  /** Of a transient study: each output that is one number, frame by frame. */
  readonly history?: Readonly<Record<string, readonly number[]>>;
  readonly units: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
  readonly files: readonly string[];
}

/** An output's name is the user's text: it must not lead out of the folder, nor clash on a disk that ignores case. */
function csvName(output: string, taken: readonly string[]): string {
  const safe = output.replace(/[^\p{L}\p{N}_ .-]|^[ .-]/gu, '_').slice(0, 60);
  const stem = /^(con|prn|aux|nul|com\d|lpt\d)($|\.)/i.test(safe) ? `_${safe}` : safe;
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? `${stem}.csv` : `${stem}-${copy}.csv`;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

export function warningsOf(ending: Ending<Outcome>, cycleCount: number): readonly string[] {
  if (ending.status !== 'stopped') return ending.status === 'done' ? ending.value.warnings : [];
  const when = cycleCount === 0 ? 'before its first cycle ended' : `after cycle ${cycleCount}, before it had settled`;
  return [`The run was stopped ${when}.`];
}

export class ResultFolder {
  /** The VTU files of the series so far. */
  readonly steps: string[] = [];
  private readonly history = new Map<string, number[]>();

  /** Fails now if the folder cannot be written, not after the computation. */
  constructor(
    private readonly folder: string,
    project: string,
  ) {
    if (resolve(project) === resolve(folder, SUMMARY)) {
      throw new InputError(project, 'would be overwritten by the summary; choose another folder for the results');
    }
    checkWritableFolder(folder);
    this.setAside();
  }

  /** Writes the next cycle of the series now, so that none has to be kept. */
  addToSeries(cycle: NamedCycle): void {
    const file = stepName(SERIES, this.steps.length);
    makeFolder(this.folder);
    writeAtomically(this.path(file), writeResult(cycle, cycle.names));
    this.steps.push(file);
    for (const { name, value } of cycle.summary.time === undefined ? [] : cycle.outputs) {
      if (typeof value === 'number') this.history.set(name, [...(this.history.get(name) ?? []), value]);
    }
  }

  /** @param last is left out if the run failed, since it is not the answer that was asked for */
  write(ending: Ending<Outcome>, cycles: readonly CycleSummary[], last?: NamedCycle, report?: Uint8Array): Summary {
    makeFolder(this.folder);
    const result = ending.status === 'failed' ? undefined : last;
    // The frames before a failure are sound, and show what led to it.
    const keepsSeries = Boolean(result) || cycles[0]?.time !== undefined;
    if (!keepsSeries) this.remove(this.steps.map((file) => this.path(file)));
    const outputs = result?.outputs ?? [];
    const summary: Summary = {
      status: ending.status,
      error: ending.status === 'failed' ? ending.failure.message : undefined,
      cycles,
      outputs: Object.fromEntries(outputs.map(({ name, value }) => [name, value])),
      errors: Object.fromEntries(outputs.flatMap(({ name, error }) => (error === undefined ? [] : [[name, error]]))),
      toleranceMet: ending.status === 'done' ? ending.value.toleranceMet : undefined,
      history: this.history.size > 0 ? Object.fromEntries(this.history) : undefined,
      units: Object.fromEntries(outputs.flatMap(({ name, unit }) => (unit ? [[name, unit]] : []))),
      warnings: warningsOf(ending, cycles.length),
      files: [...(result ? this.writeCycle(result, report) : []), ...(keepsSeries ? this.finishSeries(cycles) : [])],
    };
    writeAtomically(this.path(SUMMARY), `${JSON.stringify(summary, undefined, 2)}\n`);
    if (ending.status === 'done') this.dropPrevious();
    return summary;
  }

  private writeCycle(cycle: NamedCycle, report?: Uint8Array): string[] {
    writeAtomically(this.path(RESULT), writeResult(cycle, cycle.names));
    const files = [RESULT];
    for (const output of cycle.outputs) {
      if (typeof output.value === 'number') continue;
      const file = csvName(output.name, files);
      writeAtomically(this.path(file), profileTable(output, output.value));
      files.push(file);
    }
    if (!report) return files;
    writeAtomically(this.path(REPORT), report);
    return [...files, REPORT];
  }

  private finishSeries(cycles: readonly CycleSummary[]): string[] {
    if (this.steps.length === 0) return [];
    writeAtomically(
      this.path(SERIES),
      writeCollection(
        SERIES,
        this.steps.length,
        cycles.map(({ time }) => time),
      ),
    );
    return [SERIES, ...this.steps];
  }

  private setAside(): void {
    // Without a result there is only the record of a failure, which must not displace the last good result.
    const hasResult = existsSync(this.path(RESULT));
    if (hasResult) this.dropPrevious();
    for (const file of this.filesOfRun('')) {
      if (!existsSync(file)) continue;
      onFile(file, 'replaced', () => (hasResult ? renameSync(file, file + PREVIOUS) : rmSync(file)));
    }
  }

  private dropPrevious(): void {
    this.remove(this.filesOfRun(PREVIOUS));
  }

  private remove(paths: readonly string[]): void {
    for (const file of paths) onFile(file, 'removed', () => rmSync(file, { force: true }));
  }

  /** Only the tables, the series and the report that a summary lists are ours. Other files in the folder are never touched. */
  private filesOfRun(suffix: string): string[] {
    let listed: string[] = [];
    try {
      const { files } = JSON.parse(readFileSync(this.path(SUMMARY + suffix), 'utf8')) as Summary;
      listed = files.filter(
        (name) =>
          [REPORT, SERIES].includes(name) || STEP.test(name) || (name.endsWith('.csv') && name === basename(name)),
      );
    } catch {
      // There is no summary, or it is not one of ours.
    }
    return [SUMMARY, RESULT, ...listed].map((name) => this.path(name + suffix));
  }

  private path(name: string): string {
    return join(this.folder, name);
  }
}
