/** One run, with the cycles that it has finished. Each leg of it has a thread, whose end returns all its memory. */
import type {
  Ending,
  Job,
  KeptCycle,
  LinkedCycle,
  OutputHistory,
  RunState,
  Strategy,
} from '../../src-shared/messages.ts';
import type { CycleSummary, Outcome, Reading } from '../../src-shared/results.ts';
import { packCycle } from '../formats/archive/cycle.ts';
import { SpillingStore, type CycleStore } from './cycle-store.ts';
import type { EngineThread } from './engine-thread.ts';
import { toFailure, valueOrThrow } from './failure.ts';
import { RunOutputs } from './run-outputs.ts';
import { RunSubject } from './run-subject.ts';
import type { RunToSave } from './saving.ts';
import type { Threads } from './threads.ts';

export interface RunEvents {
  changed(): void;
  ended(): void;
}

export interface RunOptions {
  /** In place of the project's own. */
  readonly strategy?: Strategy;
  readonly store?: CycleStore;
}

let runCount = 0;

export class Run {
  readonly id = ++runCount;
  ending?: Ending<Outcome>;
  readonly summaries: CycleSummary[] = [];
  private subject: RunSubject;
  readonly strategy?: Strategy;
  private readonly store: CycleStore;
  private readonly readings: RunOutputs;
  private thread?: EngineThread;
  private progress = 0;
  /** The cycles before this one do not count towards `adaptation.cycles`. */
  private countedFrom = 0;
  /** It pauses once it has this many cycles. */
  private limit = Infinity;
  /** Present while it is paused. */
  private wake?: () => void;
  /** The run itself, until it is discarded, and each save that reads its cycles. */
  private readonly holders = new Set<object>([this]);

  constructor(
    job: Job,
    private readonly threads: Threads,
    private readonly events: RunEvents,
    { strategy, store = new SpillingStore() }: RunOptions = {},
  ) {
    this.strategy = strategy;
    this.store = store;
    this.readings = new RunOutputs(store, threads);
    this.subject = this.subjectOf(job);
  }

  /** The project that these results answer. */
  get job(): Job {
    return this.subject.job;
  }

  get status(): RunState['status'] {
    return this.ending?.status ?? (this.wake ? 'paused' : 'running');
  }

  /**
   * Begins, wakes from a pause, or goes on from the last mesh, whichever applies.
   *
   * @param cycles it pauses after this many more
   * @param job the project as it stands, for a run that has begun; only its method may differ to any effect
   */
  proceed(cycles = Infinity, job = this.job): void {
    const { fresh, sameProblem } = this.subject.standing(job.text);
    this.limit = this.summaries.length + cycles;
    if (this.thread && (fresh || !sameProblem || !this.wake || this.subject.fingerprint?.transient))
      return this.resume();
    if (!fresh || this.ending?.status === 'done') this.countedFrom = this.summaries.length;
    if (sameProblem) this.subject = this.subjectOf(job);
    void this.runLeg();
  }

  /** Takes effect when the cycle under way has ended. */
  pause(): void {
    if (this.status === 'running') this.limit = this.summaries.length + 1;
  }

  stop(): void {
    if (this.thread) this.end({ status: 'stopped' });
  }

  /** Stops it without a word, and gives up its cycles. */
  discard(): void {
    this.releaseThread();
    this.ending ??= { status: 'stopped' };
    this.letGo(this);
  }

  /** The cycles so far, which can be read until they are given back, whatever becomes of the run. */
  lend(): { readonly run: RunToSave; giveBack(): void } {
    const { job, strategy, ending } = this;
    const run: RunToSave = {
      ...{ job, strategy, cycles: this.summaries.length, outdated: this.subject.lostItsFiles },
      otherOutputs: this.readings.cyclesWithout(this.subject.fingerprint?.outputs ?? ''),
      ending:
        ending?.status === 'done'
          ? { status: 'done', warnings: [...ending.value.warnings] }
          : ending?.status === 'failed'
            ? { status: 'failed', message: ending.failure.message }
            : { status: 'stopped' },
      cycle: (index) => packCycle(this.store.get(index) as KeptCycle),
    };
    this.holders.add(run);
    return { run, giveBack: () => this.letGo(run) };
  }

  /** Takes the cycles of an archive in place of solving, once a thread has checked them. @param name for messages */
  async restore(stored: RunToSave, name: string, thread: EngineThread): Promise<void> {
    const { ending, cycles, outdated, otherOutputs = [] } = stored;
    this.subject = new RunSubject(this.job, outdated);
    const others = new Set(otherOutputs);
    for (let index = 0; index < cycles; index++) {
      const place = `${name}, cycle ${index + 1}`;
      const cycle = valueOrThrow(await thread.perform('unpackCycle', stored.cycle(index), index, place));
      this.record(cycle, others.has(index) ? 'earlier' : (this.subject.fingerprint?.outputs ?? ''));
    }
    if (ending.status === 'done') this.ending = { status: 'done', value: { warnings: ending.warnings } };
    else if (ending.status === 'stopped') this.ending = ending;
    else this.ending = { status: 'failed', failure: { kind: 'computation', message: ending.message } };
  }

  /** Saving elsewhere may respell the paths in a project, which outdates nothing. */
  moved(before: string, job: Job): void {
    if (this.subject.standing(before).fresh) this.subject = this.subjectOf(job);
  }

  cycle(index: number): LinkedCycle | undefined {
    const kept = this.store.get(index);
    if (!kept) return undefined;
    const { readings, patchFluxes, ...cycle } = kept;
    return cycle;
  }

  /** The outputs of `job`, in its order, on the solution of a cycle. */
  outputs(index: number, job: Job): Promise<readonly Reading[] | undefined> {
    return this.readings.read(index, this.subject.question(job));
  }

  outputHistory(job: Job): Promise<OutputHistory | undefined> {
    return this.readings.history(this.subject.question(job));
  }

  state(currentText: string): RunState {
    const { id, ending, status, summaries } = this;
    const { fresh, sameProblem, ofOutputs } = this.subject.standing(currentText);
    const { transient, toTolerance, goal } = this.subject.fingerprint ?? {};
    return {
      id,
      status,
      pausing: status === 'running' && this.limit < Infinity,
      strategy: this.strategy ?? this.subject.fingerprint?.strategy ?? { metric: 'auto', estimator: 'tau' },
      fixedLength: this.subject.fingerprint?.fixedLength ?? false,
      ...(transient && { transient }),
      ...(toTolerance && { toTolerance }),
      ...(goal && { goal }),
      cycles: [...summaries],
      progress: ending?.status === 'done' ? 1 : this.progress,
      warnings: ending?.status === 'done' ? ending.value.warnings : [],
      failure: ending?.status === 'failed' ? ending.failure : undefined,
      stale: !fresh,
      continuable: sameProblem && summaries.length > 0 && (!transient || (fresh && !ending)),
      outputsKey: ofOutputs?.outputs ?? '',
    };
  }

  private subjectOf(job: Job): RunSubject {
    if (!this.strategy) return new RunSubject(job);
    const own = Object.entries(this.strategy).map(([key, value]): [string, string] => [`adaptation.${key}`, value]);
    return new RunSubject({ ...job, overrides: [...(job.overrides ?? []), ...own, ['mesh.use', 'start']] });
  }

  private resume(): void {
    this.wake?.();
    this.wake = undefined;
  }

  private async runLeg(): Promise<void> {
    this.releaseThread();
    const thread = (this.thread = this.threads.take('model'));
    const count = this.summaries.length;
    const leg = { from: this.store.get(count - 1)?.mesh, solved: count - this.countedFrom, ladder: !!this.strategy };
    const key = this.subject.fingerprint?.outputs ?? '';
    this.ending = undefined;
    this.progress = 0;
    const ending = await thread.runLeg(this.job, leg, async (cycle) => {
      if (this.thread === thread) await this.keep({ ...cycle, index: this.summaries.length }, key);
    });
    if (this.thread === thread) this.end(ending);
  }

  /** Resolves when the next cycle may begin. After the last there is nothing to pause before. */
  private keep(cycle: KeptCycle, outputsKey: string): Promise<void> | void {
    try {
      this.record(cycle, outputsKey);
    } catch (error) {
      return this.end({ status: 'failed', failure: toFailure(error) });
    }
    const pauses = this.summaries.length >= this.limit && cycle.progress < 1;
    const woken = pauses ? new Promise<void>((wake) => (this.wake = wake)) : undefined;
    this.events.changed();
    return woken;
  }

  private record(cycle: KeptCycle, outputsKey: string): void {
    this.store.append(cycle);
    this.summaries.push(cycle.summary);
    this.readings.append(outputsKey, cycle.readings);
    this.progress = cycle.progress;
  }

  private letGo(holder: object): void {
    if (this.holders.delete(holder) && this.holders.size === 0) this.store.close();
  }

  private end(ending: Ending<Outcome>): void {
    this.releaseThread();
    this.ending = ending;
    this.events.ended();
  }

  private releaseThread(): void {
    this.thread?.stop();
    this.thread = this.wake = undefined;
  }
}
