import { vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { vertexCells, type Adjacency } from './topology.ts';

/** The vertices round a centre, gathered ring by ring through the cells of one region. */
export class Patch {
  /** The first `count` are in use, and the centre comes first. */
  readonly vertices: Int32Array;
  count = 0;
  private readonly seenIn: Int32Array;
  private serial = 0;
  private rim = 0;
  private label = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly around: Adjacency = vertexCells(mesh),
  ) {
    this.vertices = new Int32Array(vertexCount(mesh));
    this.seenIn = new Int32Array(vertexCount(mesh));
  }

  start(centre: number, label: number): void {
    this.seenIn[centre] = ++this.serial;
    this.vertices[0] = centre;
    this.count = 1;
    this.rim = 0;
    this.label = label;
  }

  grow(): void {
    const { cells, cellLabels, dimension } = this.mesh;
    const { around, vertices, seenIn, serial } = this;
    const end = this.count;
    for (; this.rim < end; this.rim++) {
      const v = vertices[this.rim];
      for (let at = around.start[v]; at < around.start[v + 1]; at++) {
        const cell = around.items[at];
        if (cellLabels[cell] !== this.label) continue;
        for (let k = 0; k <= dimension; k++) {
          const w = cells[(dimension + 1) * cell + k];
          if (seenIn[w] !== serial) vertices[this.count++] = w;
          seenIn[w] = serial;
        }
      }
    }
  }
}
