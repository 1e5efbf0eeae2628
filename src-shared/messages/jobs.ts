/** What all jobs on a worker have in common. */
import type { Mesh } from '../mesh.ts';

/** A fault in the input: an InputError as plain data. */
export interface Problem {
  readonly place: string;
  readonly reason: string;
}

/** Why a job ended early. `internal` is a bug or a crashed worker. */
export type Failure =
  | { readonly kind: 'input'; readonly message: string; readonly problem: Problem }
  | { readonly kind: 'computation'; readonly message: string }
  | { readonly kind: 'internal'; readonly message: string; readonly stack?: string };

/** How a job on a worker ended. */
export type Ending<Value> =
  | { readonly status: 'done'; readonly value: Value }
  | { readonly status: 'stopped' }
  | { readonly status: 'failed'; readonly failure: Failure };

/** A mesh with what a view would stall on, were it to work that out itself. */
export interface LinkedMesh extends Mesh {
  /** Laid out as `cells`: the cell across the facet opposite each vertex, or -1 on the outer boundary. */
  readonly neighbours: Int32Array;
  /**
   * Where the cells are pieces of larger elements: four weights for each entry of `cells`. An element's edge or face
   * lies where one of them is zero.
   */
  readonly edgeWeights?: Float32Array;
}

/** Files that a project refers to and that the host holds in memory, by their path as the project spells it. */
export type Attachments = Readonly<Record<string, Uint8Array>>;

/** A project as a worker receives it. Its path locates the files that it refers to. */
export interface Job {
  readonly text: string;
  readonly path: string;
  readonly overrides?: [key: string, value: string][];
  /** These come before the files on disk. */
  readonly attachments?: Attachments;
}
