/** Running, and what a run has found so far. */
import type { Mesh, MeshNames } from '../mesh.ts';
import type { Project } from '../project/schema.ts';
import type { Cycle, CycleSummary, Outcome, Reading } from '../results.ts';
import type { Ending, Failure, Job, LinkedMesh } from './jobs.ts';

/** How a run gets from one mesh to the next. */
export type Strategy = Pick<Project['adaptation'], 'metric' | 'estimator'>;

export interface RunState {
  readonly id: number;
  readonly status: 'running' | 'paused' | Ending<unknown>['status'];
  /** It is running, and will pause when a cycle ends. */
  readonly pausing: boolean;
  readonly strategy: Strategy;
  /** The project sets the number of cycles, so the run ends whether or not it has settled. */
  readonly fixedLength: boolean;
  /** Its cycles are the frames of a transient study. */
  readonly transient?: boolean;
  /** It ends when a tolerance is met, and warns if that is not. */
  readonly toTolerance?: boolean;
  /** The name of the output that its meshes are made for. */
  readonly goal?: string;
  readonly cycles: readonly CycleSummary[];
  /** From 0 to 1. */
  readonly progress: number;
  readonly warnings: readonly string[];
  readonly failure?: Failure;
  /** The project has been edited in a way that can change the solution. */
  readonly stale: boolean;
  /** It has a mesh to go on from, and at most the adaptation or the solver has been edited. */
  readonly continuable: boolean;
  /** Changes whenever `outputs()` would answer differently for the same cycle. */
  readonly outputsKey: string;
}

export interface LinkedCycle extends Cycle {
  readonly mesh: LinkedMesh;
}

/** A solution with all that any output needs of it. */
export interface KeptSolution extends Pick<Cycle, 'elements' | 'errorBars'> {
  readonly mesh: Mesh;
  readonly fields: Cycle['fields'];
  readonly summary?: Pick<CycleSummary, 'time'>;
  /** The flux out through each patch, as the discrete equations gave it. */
  readonly patchFluxes: ReadonlyMap<number, number>;
}

/** A cycle as the host keeps it. */
export interface KeptCycle extends LinkedCycle, Pick<KeptSolution, 'patchFluxes'> {
  /** One for each output that the project had when the cycle was solved. `outputs` holds the sound ones. */
  readonly readings: readonly Reading[];
}

/** A stretch of a run on one thread. A run that is continued has several. */
export interface Leg {
  /** The last mesh of the leg before. */
  readonly from?: Mesh;
  /** How many of `adaptation.cycles` have been solved already. */
  readonly solved?: number;
  /** Without adaptation, coarser uniform meshes come before the full one, so that the errors form a curve. */
  readonly ladder?: boolean;
}

/** By cycle and then by output. Null stands for a line, or for a fault. */
export type OutputHistory = readonly (readonly (number | null)[])[];

export interface RunsState {
  readonly run?: RunState;
  /** The same project under a second strategy. */
  readonly comparison?: RunState;
}

/** The controls act on the run and on its comparison together. A run that has been replaced answers with nothing. */
export interface RunCalls {
  /** Warms a thread for the next run, which then shows its first cycle sooner. */
  getReady(): void;
  run(): void;
  pause(): void;
  /** One more cycle of a paused or stopped run, or else the first cycle of a new one. */
  step(): void;
  /** Lets a paused run go on, or starts from the last mesh of one that has ended. */
  continue(): void;
  stop(): void;
  /** Runs a second strategy beside this run and every later one. Without a strategy, ends that. */
  compare(strategy?: Strategy): void;
  /** For drawing: other elements than linear simplices come cut into those. */
  cycle(runId: number, index: number): LinkedCycle | undefined;
  /** The outputs that the project has now, in its order and its display units, on the solution of a cycle. */
  outputs(runId: number, index: number): Promise<readonly Reading[] | undefined>;
  outputHistory(runId: number): Promise<OutputHistory | undefined>;
}

export interface RunJobs {
  /** Only once on a thread, and only until that has another job. */
  rehearse(): Promise<void>;
  /** From start to end. A faulty output fails it. */
  run(job: Job): Promise<Outcome>;
  runLeg(job: Job, leg: Leg): Promise<Outcome>;
  readOutputs(job: Job, solution: KeptSolution): Promise<Reading[]>;
}

/** Worker to host. */
export interface WorkerEvents {
  cycleFinished(cycle: LinkedCycle, names: MeshNames): void;
  /** Resolves when the next cycle may begin. */
  cycleOffered(cycle: KeptCycle): Promise<void>;
}
