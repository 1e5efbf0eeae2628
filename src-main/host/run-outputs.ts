/** The outputs of a run's cycles, as the project asks for them now. What it did not ask for then is read on a thread. */
import type { Job, OutputHistory } from '../../src-shared/messages.ts';
import type { Reading } from '../../src-shared/results.ts';
import type { CycleStore } from './cycle-store.ts';
import type { Threads } from './threads.ts';

/** A project that has the run's solution, with the fingerprint of its outputs. */
export interface OutputQuestion {
  readonly job: Job;
  readonly key: string;
}

type Numbers = OutputHistory[number];

const numbersOf = (readings: readonly Reading[]): Numbers =>
  readings.map(({ value }) => (typeof value === 'number' ? value : null));

export class RunOutputs {
  /** By cycle, the outputs that came with it. */
  private readonly own: { readonly key: string; readonly numbers: Numbers }[] = [];
  /** By cycle, the answers to the latest question. */
  private later = { key: '', numbers: new Map<number, Numbers>() };

  constructor(
    private readonly store: CycleStore,
    private readonly threads: Threads,
  ) {}

  append(key: string, readings: readonly Reading[]): void {
    this.own.push({ key, numbers: numbersOf(readings) });
  }

  /** The cycles that came with other outputs than those of this key. */
  cyclesWithout(key: string): number[] {
    return this.own.flatMap((own, index) => (own.key === key ? [] : index));
  }

  /** Nothing if there is no such cycle, or if the host is closing. */
  async read(index: number, { job, key }: OutputQuestion): Promise<readonly Reading[] | undefined> {
    const cycle = this.store.get(index);
    if (!cycle || this.own[index].key === key) return cycle?.readings;
    const known = this.answersTo(key);
    const { neighbours, ...mesh } = cycle.mesh;
    const { elements, fields, patchFluxes, errorBars, summary } = cycle;
    const solution = { mesh, elements, fields, patchFluxes, errorBars, summary };
    const ending = await this.threads.for('outputs').perform('readOutputs', job, solution);
    if (ending.status === 'stopped') return undefined;
    const readings = ending.status === 'done' ? ending.value : [{ name: 'Outputs', fault: ending.failure.message }];
    known.set(index, numbersOf(readings));
    return readings;
  }

  /** Nothing if another question has been asked meanwhile. */
  async history(question: OutputQuestion): Promise<OutputHistory | undefined> {
    const known = this.answersTo(question.key);
    const history: Numbers[] = [];
    for (const [index, { key, numbers }] of [...this.own].entries()) {
      if (key !== question.key && !known.has(index)) await this.read(index, question);
      const found = key === question.key ? numbers : known.get(index);
      if (!found || this.later.numbers !== known) return undefined;
      history.push(found);
    }
    return history;
  }

  private answersTo(key: string): Map<number, Numbers> {
    if (this.later.key !== key) this.later = { key, numbers: new Map() };
    return this.later.numbers;
  }
}
