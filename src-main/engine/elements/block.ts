/** Element loops go block by block, so that each expression is evaluated at many points in one call. */
import type { ScalarField } from '../../../src-shared/field.ts';
import type { Mesh } from '../../../src-shared/mesh.ts';
import type { QuadratureRule } from './quadrature.ts';

/** Enough points to hide the cost of a call, and few enough to stay in the cache. */
const BLOCK_POINTS = 2048;

/** The numbers from one to before another. */
export function range(from: number, to: number): Int32Array {
  const numbers = new Int32Array(to - from);
  for (let i = 0; i < numbers.length; i++) numbers[i] = from + i;
  return numbers;
}

/** The labels ascend, and the cells of each keep their order. */
export function byLabel({ cellLabels }: Mesh, cells: Int32Array): [label: number, cells: Int32Array][] {
  let same = 0;
  while (same < cells.length && cellLabels[cells[same]] === cellLabels[cells[0]]) same++;
  if (same > 0 && same === cells.length) return [[cellLabels[cells[0]], cells]];
  const groups = new Map<number, number[]>();
  for (const cell of cells) {
    const group = groups.get(cellLabels[cell]);
    if (group) group.push(cell);
    else groups.set(cellLabels[cell], [cell]);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([label, group]) => [label, Int32Array.from(group)]);
}

/** Some cells or facets with their quadrature points. Values at the points have stride `rule.count`. */
export class Block {
  /** The cells or facets now in the block. */
  members: Int32Array = new Int32Array(0);
  readonly points: Float64Array;
  private readonly capacity: number;
  private readonly corners: number;
  private readonly toVertex: Int32Array;
  private placed = false;

  constructor(
    readonly mesh: Mesh,
    kind: 'cells' | 'facets',
    readonly rule: QuadratureRule,
  ) {
    this.toVertex = mesh[kind];
    this.corners = mesh.dimension + (kind === 'cells' ? 1 : 0);
    this.capacity = Math.ceil(BLOCK_POINTS / rule.count);
    this.points = this.buffer(mesh.dimension);
  }

  get dimension(): number {
    return this.mesh.dimension;
  }

  /** Of the points now in the block. */
  get count(): number {
    return this.members.length * this.rule.count;
  }

  /** Room for `width` values at every point. */
  buffer(width = 1): Float64Array {
    return new Float64Array(width * this.capacity * this.rule.count);
  }

  /** Holds the given cells or facets a portion at a time, and calls `visit` for each portion. */
  sweep(members: Int32Array, visit: () => void): void {
    for (let first = 0; first < members.length; first += this.capacity) {
      this.members = members.subarray(first, first + this.capacity);
      this.placed = false;
      visit();
    }
  }

  sample(field: ScalarField, out: Float64Array, fields?: Readonly<Record<string, Float64Array>>): void {
    const { count } = this;
    if (field.constant !== undefined) {
      out.fill(field.constant, 0, count);
      return;
    }
    if (!this.placed) this.interpolate(this.mesh.coordinates, this.points, this.mesh.dimension);
    this.placed = true;
    field.evaluate(this.points, this.mesh.dimension, count, out, fields);
  }

  /** Values at the points, from values at the vertices. Both have stride `width`. */
  interpolate(atVertices: Float64Array, out: Float64Array, width = 1): void {
    const { members, corners, toVertex } = this;
    const { count, points: shape } = this.rule;
    for (let m = 0; m < members.length; m++) {
      const at = corners * members[m];
      for (let i = 0; i < width; i++) {
        const first = atVertices[width * toVertex[at] + i];
        const a = atVertices[width * toVertex[at + 1] + i] - first;
        const b = corners > 2 ? atVertices[width * toVertex[at + 2] + i] - first : 0;
        const c = corners > 3 ? atVertices[width * toVertex[at + 3] + i] - first : 0;
        for (let q = 0, s = 0, o = width * count * m + i; q < count; q++, s += corners, o += width) {
          let value = a * shape[s + 1];
          if (corners > 2) value += b * shape[s + 2];
          if (corners > 3) value += c * shape[s + 3];
          out[o] = first + value;
        }
      }
    }
  }

  /** The mean over member `m` of values at the points. */
  mean(values: Float64Array, m: number): number {
    const { count, weights } = this.rule;
    let sum = 0;
    for (let q = 0; q < count; q++) sum += weights[q] * values[count * m + q];
    return sum;
  }
}
