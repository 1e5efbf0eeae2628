/** The runs of the open project: the latest, and beside it one with a second strategy. The controls act on both. */
import { InputError } from '../../src-shared/errors.ts';
import type { Job, RunsState, Strategy } from '../../src-shared/messages.ts';
import { checkProject } from '../engine/project/load.ts';
import type { EngineThread } from './engine-thread.ts';
import { projectSource } from './project-source.ts';
import { Run, type RunEvents } from './run.ts';
import type { RunToSave } from './saving.ts';
import type { Threads } from './threads.ts';

/** A project that is known to be faulty would lose its results for nothing. */
function requireSound(job: Job): void {
  const [fault] = checkProject(projectSource(job));
  if (fault) throw fault;
}

export class Runs {
  private latest?: Run;
  private other?: { readonly run: Run; readonly strategy: Strategy };

  constructor(
    private readonly threads: Threads,
    private readonly events: RunEvents,
  ) {}

  state(currentText: string): RunsState {
    return { run: this.latest?.state(currentText), comparison: this.other?.run.state(currentText) };
  }

  find(id: number): Run | undefined {
    return this.all.find((run) => run.id === id);
  }

  /** Replaces the runs. @param cycles they pause after this many */
  start(job: Job, cycles = Infinity): void {
    requireSound(job);
    const strategy = this.other?.strategy;
    this.clear();
    this.latest = new Run(job, this.threads, this.events);
    if (strategy) this.other = { run: new Run(job, this.threads, this.events, { strategy }), strategy };
    for (const run of this.all) run.proceed(cycles);
    this.events.changed();
  }

  pause(): void {
    for (const run of this.all) run.pause();
    this.events.changed();
  }

  step(job: Job): void {
    const states = this.all.map((run) => run.state(job.text));
    if (states.some(({ status }) => status === 'running')) return this.pause();
    const unfinished = states.some(({ status }) => status === 'paused' || status === 'stopped');
    if (unfinished && states[0].continuable) this.continue(job, 1);
    else this.start(job, 1);
  }

  continue(job: Job, cycles = Infinity): void {
    const state = this.latest?.state(job.text);
    if (!state) throw new InputError('run', 'there is none to continue');
    const alive = this.all.filter((run) => !run.ending);
    if (!state.continuable && alive.length === 0) {
      const cause = state.stale
        ? 'the model has changed since'
        : state.transient
          ? 'a transient study goes on only from a pause'
          : 'it has no mesh yet';
      throw new InputError('run', `cannot be continued, as ${cause}. Run it again`);
    }
    const going = !state.continuable ? alive : state.stale ? this.all : this.behind(job);
    if (going.some((run) => run.ending) || (state.continuable && state.stale)) requireSound(job);
    for (const run of going) run.proceed(cycles, job);
    this.events.changed();
  }

  stop(): void {
    for (const run of this.all) run.stop();
  }

  /** A run that answers the project is kept, and the second strategy catches up with it. */
  compare(job: Job, strategy?: Strategy): void {
    if (strategy) requireSound(job);
    this.other?.run.discard();
    this.other = strategy && { run: new Run(job, this.threads, this.events, { strategy }), strategy };
    const state = this.latest?.state(job.text);
    if (this.other && (!state || state.stale || state.status === 'failed')) return this.start(job);
    this.other?.run.proceed(state?.status === 'paused' ? state.cycles.length : Infinity);
    this.events.changed();
  }

  clear(): void {
    for (const run of this.all) run.discard();
    this.latest = this.other = undefined;
  }

  /** Differs whenever there are other results to save. Empty without any. */
  get extent(): string {
    return this.solved.map(({ id, summaries }) => `${id}:${summaries.length}`).join();
  }

  lend(): { readonly runs: readonly RunToSave[]; giveBack(): void } {
    const loans = this.solved.map((run) => run.lend());
    return { runs: loans.map(({ run }) => run), giveBack: () => loans.forEach((loan) => loan.giveBack()) };
  }

  /** The runs of an archive, all or none, ready to be adopted. */
  async restore(stored: readonly RunToSave[], name: string, thread: EngineThread): Promise<Run[]> {
    const runs = stored.map(({ job, strategy }) => new Run(job, this.threads, this.events, { strategy }));
    try {
      for (const [which, run] of runs.entries()) await run.restore(stored[which], name, thread);
    } catch (error) {
      for (const run of runs) run.discard();
      throw error;
    }
    return runs;
  }

  adopt([latest, other]: readonly Run[]): void {
    this.clear();
    this.latest = latest;
    this.other = other?.strategy && { run: other, strategy: other.strategy };
  }

  moved(before: string, job: Job): void {
    for (const run of this.all) run.moved(before, job);
  }

  /** One that has finished waits for the other. When both have, more cycles are of use only to one that adapts. */
  private behind(job: Job): Run[] {
    const unfinished = this.all.filter((run) => run.status !== 'done');
    return unfinished.length > 0
      ? unfinished
      : this.all.filter((run) => run.state(job.text).strategy.metric !== 'none');
  }

  /** A comparison means nothing without the run that it is compared with. */
  private get solved(): Run[] {
    return this.latest?.summaries.length ? this.all.filter(({ summaries }) => summaries.length > 0) : [];
  }

  private get all(): Run[] {
    return [this.latest, this.other?.run].filter((run) => run !== undefined);
  }
}
