/** The one line that says where the project stands. */
import type { Problem, RunState } from '../../src-shared/messages.ts';
import { verdictOf } from '../../src-shared/trust.ts';

export interface Status {
  readonly tone: 'muted' | 'accent' | 'good' | 'warning' | 'error';
  readonly text: string;
}

export interface Standing {
  /** The problems, without those that are only steps still to take. */
  readonly mistakes: readonly Problem[];
  /** What the project lacks before it can be run. */
  readonly step?: string;
  readonly run?: RunState;
  readonly comparison?: RunState;
}

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const nounOf = ({ transient }: RunState): string => (transient ? 'frame' : 'cycle');

const lowered = (text: string): string => text[0].toLowerCase() + text.slice(1);

function underWay(run: RunState, whose: string): Status | undefined {
  const { status, cycles, pausing, stale } = run;
  const edited = stale ? ', for the model as it was before the last edit' : '';
  if (status === 'paused')
    return { tone: 'warning', text: `Paused after ${plural(cycles.length, nounOf(run))}${whose}${edited}` };
  if (status !== 'running') return undefined;
  return {
    tone: 'accent',
    text: `${pausing ? 'Pausing after' : 'Running'} ${nounOf(run)} ${cycles.length + 1}${whose}${edited}`,
  };
}

function ended(run: RunState, comparison?: RunState): Status {
  const cycles = plural(run.cycles.length, nounOf(run));
  if (run.status === 'stopped') return { tone: 'warning', text: `Stopped after ${cycles}` };
  const seconds = run.cycles.reduce((sum, cycle) => sum + cycle.seconds, 0);
  const verdict = verdictOf(run);
  const doubts = [
    ...(verdict.tone === 'good' ? [] : [lowered(verdict.title)]),
    ...(comparison && comparison.status !== 'done' ? [`the comparison ${comparison.status}`] : []),
  ];
  const text = [`Done: ${cycles} in ${seconds.toFixed(1)} s`, ...doubts].join('; ');
  return { tone: doubts.length > 0 ? 'warning' : 'good', text };
}

export function statusOf({ run, comparison, mistakes, step }: Standing): Status {
  const active = [run && underWay(run, ''), comparison && underWay(comparison, ' of the comparison')];
  const busy = active.find((status) => status?.tone === 'accent') ?? active.find(Boolean);
  if (busy) return busy;
  if (run?.status === 'failed' && !run.stale) return { tone: 'error', text: `Failed: ${run.failure?.message}` };
  if (mistakes.length > 0) return { tone: 'error', text: `${plural(mistakes.length, 'problem')} in the project` };
  if (step && (!run || run.stale)) return { tone: 'accent', text: `Next step: ${lowered(step)}` };
  if (!run || (run.stale && run.cycles.length === 0)) return { tone: 'muted', text: 'Ready to run' };
  if (run.stale) return { tone: 'warning', text: 'Ready to run: the model has changed since the last results' };
  return ended(run, comparison);
}
