/** `subscale run`: one project from its file to a folder of results. */
import { resolve } from 'node:path';
import type { Ending, Failure, Findings } from '../../src-shared/messages.ts';
import { formatCount, formatError, formatNumber } from '../../src-shared/numbers.ts';
import type { Cycle, CycleSummary, Outcome } from '../../src-shared/results.ts';
import { EngineThread } from '../host/engine-thread.ts';
import { toFailure } from '../host/failure.ts';
import { ResultFolder, warningsOf, type NamedCycle } from '../host/result-folder.ts';
import { readProject } from '../host/storage.ts';
import { deferSignals, printable, reportFailure } from './exit.ts';
import type { Setting } from './options.ts';
import { Progress } from './progress.ts';

function describeCycle({
  index,
  summary: { elements, estimate, l2Error, relativeError, time, steps, seconds },
}: Cycle): string {
  return [
    time === undefined
      ? `cycle ${String(index + 1).padStart(2)}`
      : `t = ${formatNumber(time, 5).padEnd(9)} ${String(steps).padStart(4)} steps`,
    `${formatCount(elements).padStart(9)} elements`,
    `estimate ${formatError(estimate)}`,
    ...(l2Error === undefined ? [] : [`L2 error ${formatError(l2Error)}`]),
    ...(relativeError === undefined ? [] : [`relative ${formatError(relativeError)}`]),
    `${seconds.toFixed(2)} s`,
  ].join('  ');
}

function printOutputs({ outputs }: Cycle): void {
  for (const { name, value, unit, error } of outputs) {
    const bar = error === undefined ? '' : ` +- ${formatNumber(error, 2)}`;
    if (typeof value === 'number')
      console.log(printable(`${name} = ${formatNumber(value, 8)}${bar} ${unit ?? ''}`.trim()));
  }
}

interface RunOptions {
  readonly out: string;
  readonly set?: Setting[];
  readonly report?: boolean;
  readonly series?: boolean;
  readonly threads?: number;
}

/** Stopping a run ends its thread, so the report has its own. One that cannot be made costs no result. */
async function reportOn(findings: Findings): Promise<Uint8Array | undefined> {
  const thread = new EngineThread();
  const ending = await thread.perform('report', findings);
  thread.stop();
  if (ending.status === 'failed') reportFailure(ending.failure);
  return ending.status === 'done' ? ending.value : undefined;
}

export async function run(project: string, options: RunOptions, thread: EngineThread): Promise<void> {
  const { out, set = [], report, series, threads } = options;
  const overrides: Setting[] = threads === undefined ? set : [...set, ['solver.threads', String(threads)]];
  const folder = new ResultFolder(out, project);
  const progress = new Progress();
  const releaseSignals = deferSignals(() => thread.stop());
  const cycles: CycleSummary[] = [];
  const history: (number | null)[][] = [];
  let findings: Omit<Findings, 'warnings'> | undefined;
  let last: NamedCycle | undefined;
  let unwritten: Failure | undefined;
  let ending: Ending<Outcome>;
  try {
    const job = { ...readProject(project), path: resolve(project), overrides };
    ending = await thread.run(job, (cycle, names) => {
      cycles.push(cycle.summary);
      cycle.outputs.forEach(({ value }, i) => (history[i] ??= []).push(typeof value === 'number' ? value : null));
      findings = { job, cycle, cycles, history, outputs: cycle.outputs };
      last = { ...cycle, names };
      progress.report(cycle.progress, describeCycle(cycle));
      try {
        if (series || cycle.summary.time !== undefined) folder.addToSeries(last);
      } catch (error) {
        unwritten = toFailure(error);
        thread.stop();
      }
    });
    if (unwritten) ending = { status: 'failed', failure: unwritten };
  } catch (error) {
    ending = { status: 'failed', failure: toFailure(error) };
  }
  thread.stop();
  progress.end();

  if (ending.status === 'failed') reportFailure(ending.failure);
  const warnings = warningsOf(ending, cycles.length);
  const page = report && findings && ending.status !== 'failed' ? await reportOn({ ...findings, warnings }) : undefined;
  const { files } = folder.write(ending, cycles, last, page);
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
  if (ending.status === 'done' && findings) printOutputs(findings.cycle);
  const named = files.filter((file) => !folder.steps.includes(file));
  if (named.length > 0) console.error(printable(`Wrote summary.json, ${named.join(', ')} in ${out}`));
  releaseSignals();
}
