/**
 * Splits cells into simplices by their corners. The faces of a solid cell are cut first, and the cell is then the
 * cone over them from one of its corners or, where no corner sees them all, from a new vertex inside.
 */
import { range } from '../../engine/elements/block.ts';
import { orientation } from '../../engine/mesh/orientation.ts';
import { SHAPES, type CellShape } from '../stored-mesh.ts';
import type { Span } from './blocks.ts';
import type { Diagonals } from './diagonals.ts';

/** All facing the same way. */
// prettier-ignore
export const FACES: Partial<Record<CellShape, readonly (readonly number[])[]>> = {
  pyramid: [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
  wedge: [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]],
  hexahedron: [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
};

const PIECES: Partial<Record<CellShape, number>> = { quad: 2, pyramid: 2, wedge: 3, hexahedron: 6 };

/** A corner is passed over if it gives a tetrahedron of less than this share of the cell. */
const SLIVER = 1e-3;
/** How far a new vertex is tried from the centre towards each corner, in a cell that its centre does not see. */
const PULLS = [0, 0.3, 0.6, 0.9];

export const isSimplex = ({ block }: Span): boolean => PIECES[block.shape] === undefined;

/** How many simplices the cells give, unless they are collapsed or badly twisted. */
export const pieceCount = (spans: readonly Span[]): number =>
  spans.reduce((sum, { block, count }) => sum + count * (PIECES[block.shape] ?? 1), 0);

export interface Simplices {
  /** Node numbers, in either orientation. New vertices follow the file's nodes. */
  readonly vertices: Int32Array;
  /** The stored cell that each comes from, ascending. */
  readonly sources: Int32Array;
  /** The new vertices: their coordinates, with stride 3, and their stored cells. */
  readonly added: { readonly points: readonly number[]; readonly sources: readonly number[] };
}

class Splitter {
  count = 0;
  vertices: Int32Array;
  sources: Int32Array;
  readonly added = { points: [] as number[], sources: [] as number[] };
  /** Of the cell at hand: its corners' nodes, and their coordinates followed by those of a point inside. */
  private readonly nodes = new Int32Array(9);
  private readonly local = new Float64Array(27);
  /** Its triangles, as corners, and for each a bit for every corner of the face that it is part of. */
  private readonly triangles = new Int32Array(36);
  private readonly faceBits = new Int32Array(12);
  private triangleCount = 0;

  constructor(
    private readonly points: Float64Array,
    private readonly diagonals: Diagonals | undefined,
    private readonly width: number,
    capacity: number,
  ) {
    this.vertices = new Int32Array(width * capacity);
    this.sources = new Int32Array(capacity);
  }

  split(span: Span): void {
    const { block, first, count } = span;
    const { nodes } = this;
    const { corners } = SHAPES[block.shape];
    const [faces, simplex] = [FACES[block.shape] ?? [[0, 1, 2, 3]], isSimplex(span)];
    if (simplex && block.nodesPerCell === this.width && this.count + count <= this.sources.length) {
      this.vertices.set(block.nodes, this.width * this.count);
      this.sources.set(range(first, first + count), this.count);
      this.count += count;
      return;
    }
    for (let row = 0; row < count; row++) {
      for (let k = 0; k < corners; k++) nodes[k] = block.nodes[row * block.nodesPerCell + k];
      if (simplex) {
        this.push(first + row, 0, 1, 2, 3);
        continue;
      }
      this.triangleCount = 0;
      for (const face of faces) this.cut(face);
      if (block.shape === 'quad') this.cone(first + row, -1);
      else if (!this.fill(first + row, corners)) block.fail(row, 'is flat, or so twisted that it cannot be split');
    }
  }

  private push(source: number, a: number, b: number, c: number, d: number): void {
    const { nodes, width } = this;
    if (this.count === this.sources.length) {
      const [vertices, sources] = [new Int32Array(2 * this.vertices.length), new Int32Array(2 * this.count)];
      vertices.set(this.vertices);
      sources.set(this.sources);
      [this.vertices, this.sources] = [vertices, sources];
    }
    const at = width * this.count;
    this.vertices[at] = nodes[a];
    this.vertices[at + 1] = nodes[b];
    if (width > 2) this.vertices[at + 2] = nodes[c];
    if (width > 3) this.vertices[at + 3] = nodes[d];
    this.sources[this.count++] = source;
  }

  private cut(face: readonly number[]): void {
    const { nodes } = this;
    const a = face[0];
    const b = face[1];
    const c = face[2];
    const d = face[face.length - 1];
    const bits = (1 << a) | (1 << b) | (1 << c) | (1 << d);
    if (face.length === 3) return this.addTriangle(a, b, c, bits);
    const along = this.diagonals?.joinsFirstAndThird(nodes[a], nodes[b], nodes[c], nodes[d]);
    this.addTriangle(a, b, along ? c : d, bits);
    this.addTriangle(along ? a : b, c, d, bits);
  }

  /** A cell may repeat nodes to stand for a simpler shape, which leaves some of its triangles out. */
  private addTriangle(a: number, b: number, c: number, bits: number): void {
    const { nodes, triangles } = this;
    if (nodes[a] === nodes[b] || nodes[b] === nodes[c] || nodes[c] === nodes[a]) return;
    this.faceBits[this.triangleCount] = bits;
    const at = 3 * this.triangleCount++;
    triangles[at] = a;
    triangles[at + 1] = b;
    triangles[at + 2] = c;
  }

  private touches(triangle: number, apex: number): boolean {
    const { nodes, triangles } = this;
    const [at, node] = [3 * triangle, nodes[apex]];
    return nodes[triangles[at]] === node || nodes[triangles[at + 1]] === node || nodes[triangles[at + 2]] === node;
  }

  private volume(triangle: number, apex: number): number {
    const { triangles } = this;
    return orientation(
      this.local,
      triangles[3 * triangle],
      triangles[3 * triangle + 1],
      triangles[3 * triangle + 2],
      apex,
    );
  }

  /** Whether each tetrahedron of the cone has more than `least` of the cone's volume. */
  private sees(apex: number, least: number): boolean {
    for (let t = 0; t < this.triangleCount; t++)
      if ((this.faceBits[t] >> apex) & 1 && !this.touches(t, apex)) return false;
    let sum = 0;
    let low = Infinity;
    let high = -Infinity;
    for (let t = 0; t < this.triangleCount; t++) {
      if (this.touches(t, apex)) continue;
      const volume = this.volume(t, apex);
      sum += volume;
      low = Math.min(low, volume);
      high = Math.max(high, volume);
    }
    return sum !== 0 && (sum > 0 ? low : high) / sum > least;
  }

  private cone(source: number, apex: number): true {
    const { triangles } = this;
    for (let t = 0; t < this.triangleCount; t++) {
      if (apex < 0 || !this.touches(t, apex)) {
        this.push(source, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2], apex);
      }
    }
    return true;
  }

  private fill(source: number, corners: number): boolean {
    const { nodes, local, points, added } = this;
    for (let i = 0; i < 3 * corners; i++) local[i] = points[3 * nodes[(i / 3) | 0] + (i % 3)];
    for (let apex = 0; apex < corners; apex++) if (this.sees(apex, SLIVER)) return this.cone(source, apex);

    nodes[corners] = points.length / 3 + added.sources.length;
    for (const pull of PULLS) {
      for (let towards = 0; towards < (pull > 0 ? corners : 1); towards++) {
        for (let axis = 0; axis < 3; axis++) {
          let sum = 0;
          for (let k = 0; k < corners; k++) sum += local[3 * k + axis];
          local[3 * corners + axis] = ((1 - pull) * sum) / corners + pull * local[3 * towards + axis];
        }
        if (!this.sees(corners, 0)) continue;
        added.points.push(...local.subarray(3 * corners, 3 * corners + 3));
        added.sources.push(source);
        return this.cone(source, corners);
      }
    }
    return false;
  }
}

/** @param diagonals needed unless all the cells are simplices */
export function splitCells(
  spans: readonly Span[],
  dimension: number,
  points: Float64Array,
  diagonals?: Diagonals,
): Simplices {
  const splitter = new Splitter(points, diagonals, dimension + 1, pieceCount(spans));
  for (const span of spans) splitter.split(span);
  const { vertices, sources, count, added } = splitter;
  return { vertices: vertices.subarray(0, (dimension + 1) * count), sources: sources.subarray(0, count), added };
}
