import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../../src-shared/errors.ts';
import type { CycleChoice, Ending, ExportCalls, Findings, LinkedCycle } from '../../../src-shared/messages.ts';
import { verdictOf } from '../../../src-shared/trust.ts';
import { stepName, writeCollection } from '../../formats/vtk/series.ts';
import { WRITERS } from '../../formats/writers.ts';
import { EngineThread } from '../engine-thread.ts';
import { writeAtomically } from '../files.ts';
import type { Host } from '../host.ts';
import type { Run } from '../run.ts';
import { checked, optional } from './checked.ts';

function cycleOf(host: Host, runId: number, index: number): { run: Run; cycle: LinkedCycle } {
  const run = host.runs.find(runId);
  const cycle = run?.cycle(index);
  if (!run || !cycle) throw new InputError('export', 'the results have been replaced by a later run');
  return { run, cycle };
}

/** Results that are out of date are told with the project that they answer, and not with the one that is open. */
async function findingsOf(host: Host, runId: number, index: number): Promise<Findings> {
  const { run, cycle } = cycleOf(host, runId, index);
  const state = run.state(host.job().text);
  const job = state.stale ? run.job : { ...host.job(), overrides: run.job.overrides };
  const readings = (await run.outputs(index, job)) ?? [];
  const byCycle = (await run.outputHistory(job))?.slice(0, index + 1) ?? [];
  const verdicts = [verdictOf({ ...state, stale: false }, index), ...(state.stale ? [verdictOf(state, index)] : [])];
  return {
    ...{ job, cycle, cycles: state.cycles.slice(0, index + 1) },
    outputs: readings.filter((reading) => reading.fault === undefined),
    history: readings.flatMap(({ fault }, i) => (fault === undefined ? [byCycle.map((values) => values[i])] : [])),
    warnings: [
      ...verdicts.flatMap(({ tone, title, notes }) => (tone === 'good' ? [] : [[`${title}.`, ...notes].join(' ')])),
      ...readings.flatMap(({ name, fault }) => (fault === undefined ? [] : [`${name} has no value: ${fault}`])),
    ],
  };
}

type Perform = <Value>(job: (thread: EngineThread) => Promise<Ending<Value>>) => Promise<Value>;

/** The thread ends with the work, which returns its memory. */
async function withThread<Result>(path: string, work: (perform: Perform) => Promise<Result>): Promise<Result> {
  const thread = new EngineThread();
  try {
    return await work(async (job) => {
      const ending = await job(thread);
      if (ending.status === 'done') return ending.value;
      throw new InputError(path, `cannot be made: ${ending.status === 'failed' ? ending.failure.message : 'stopped'}`);
    });
  } finally {
    thread.stop();
  }
}

const writeFrom = (path: string, job: (thread: EngineThread) => Promise<Ending<Uint8Array>>): Promise<void> =>
  withThread(path, async (perform) => writeAtomically(path, await perform(job)));

const exportMesh = (host: Host, path: string, format: string, choice?: CycleChoice): Promise<string[]> =>
  withThread(path, async (perform) => {
    const {
      job,
      cycle,
      warnings = [],
    } = choice
      ? await findingsOf(host, choice.runId, choice.index)
      : { job: host.job(), cycle: undefined, warnings: undefined };
    const { files, notes = [] } = await perform((thread) =>
      thread.perform('meshFiles', job, format, basename(path), cycle),
    );
    for (const { name, bytes } of files) writeAtomically(join(dirname(path), name), bytes);
    const written = files.length > 1 ? [`The mesh is in ${files.map(({ name }) => name).join(', ')}.`] : [];
    return [...warnings, ...written, ...notes];
  });

const exportSeries = (host: Host, path: string, runId: number): Promise<readonly string[]> =>
  withThread(path, async (perform) => {
    const summaries = [...(host.runs.find(runId)?.summaries ?? [])];
    const count = summaries.length;
    const { job, warnings } = await findingsOf(host, runId, count - 1);
    for (let index = 0; index < count; index++) {
      const { cycle } = cycleOf(host, runId, index);
      const bytes = await perform((thread) => thread.perform('seriesStep', job, cycle));
      writeAtomically(join(dirname(path), stepName(basename(path), index)), bytes);
    }
    writeAtomically(
      path,
      writeCollection(
        basename(path),
        count,
        summaries.map(({ time }) => time),
      ),
    );
    return warnings;
  });

const bytes = z.instanceof(Uint8Array);
const cycleTo = [z.string(), z.int(), z.int()] as const;

export const exportCalls = (host: Host): ExportCalls => ({
  meshFormats: () => WRITERS.map(({ id, title, extension }) => ({ id, title, extension })),
  exportMesh: checked([z.string(), z.string(), optional(z.object({ runId: z.int(), index: z.int() }))], (...args) =>
    exportMesh(host, ...args),
  ),
  exportSeries: checked([z.string(), z.int()], (...args) => exportSeries(host, ...args)),
  exportPicture: checked([z.string(), bytes], writeAtomically),
  exportTable: checked([...cycleTo, z.enum(['outputs', 'cycles', 'lines', 'field'])], async (path, id, index, kind) => {
    const findings = await findingsOf(host, id, index);
    await writeFrom(path, (thread) => thread.perform('table', findings, kind));
  }),
  exportReport: checked([...cycleTo, optional(bytes)], async (path, id, index, view) => {
    const findings = await findingsOf(host, id, index);
    await writeFrom(path, (thread) => thread.perform('report', findings, view));
  }),
});
