/** Finds many points in a space: by walking from the last one, and through a hierarchy of boxes where that fails. */
import { perMesh, type Mesh } from '../../../src-shared/mesh.ts';
import { Hierarchy } from '../data/hierarchy.ts';
import { cellNeighbours, vertexCells } from '../mesh/topology.ts';
import { invert } from './dense.ts';
import { referenceElement, wallDistance, type ReferenceElement } from './reference.ts';
import { Simplex } from './simplex.ts';
import { cellsPerElement, straightSpace, type Space } from './space.ts';

/** A reference coordinate this far beyond a facet still counts as inside. */
const INSIDE = 1e-9;
const MOST_STRIDES = 60;
const MOST_ITERATIONS = 12;
/** A curved element's polynomial is followed this far beyond it, where a true wall may lie. */
const REACH = 0.05;

const hierarchyOf = perMesh(({ cells, coordinates, dimension: d }: Mesh) => {
  const boxes = new Float64Array((6 * cells.length) / (d + 1));
  for (let at = 0, box = 0; at < cells.length; at += d + 1, box += 6) {
    for (let i = 0; i < d; i++) {
      boxes[box + i] = boxes[box + 3 + i] = coordinates[d * cells[at] + i];
      for (let k = 1; k <= d; k++) {
        boxes[box + i] = Math.min(boxes[box + i], coordinates[d * cells[at + k] + i]);
        boxes[box + 3 + i] = Math.max(boxes[box + 3 + i], coordinates[d * cells[at + k] + i]);
      }
    }
  }
  return new Hierarchy(boxes);
});

/** By element, 1 unless it is an affine image of the reference cell. */
const bentElements = perMesh((space: Space): Uint8Array => {
  const { mesh, shape, order, nodes, elementToNode } = space;
  const { count } = referenceElement(space);
  const bent = new Uint8Array(elementToNode.length / count);
  if (shape === 'quadrilateral') return bent.fill(1);
  const straight = straightSpace(mesh, shape, order).nodes;
  elementToNode.forEach((node, at) => {
    for (let i = mesh.dimension * node; i < mesh.dimension * (node + 1); i++) {
      if (nodes[i] !== straight[i]) bent[Math.floor(at / count)] = 1;
    }
  });
  return bent;
});

export class Locator {
  /** The cell of the mesh from which the next search starts. */
  cell = 0;
  element = 0;
  /** The element's basis at the point. */
  readonly basis: Float64Array;
  private readonly reference: ReferenceElement;
  private readonly simplex: Simplex;
  private readonly bent: Uint8Array;
  private readonly point = new Float64Array(3);
  private readonly weights: Float64Array;
  private readonly local: Float64Array;
  private readonly gradients: Float64Array;
  private readonly work = [new Float64Array(3), new Float64Array(9), new Float64Array(9)];

  constructor(readonly space: Space) {
    const d = space.mesh.dimension;
    this.reference = referenceElement(space);
    this.simplex = new Simplex(space.mesh);
    this.bent = bentElements(space);
    this.weights = new Float64Array(d + 1);
    this.local = new Float64Array(d);
    this.basis = new Float64Array(this.reference.count);
    this.gradients = new Float64Array(d * this.reference.count);
  }

  /** Moves to the point at `points[at]`, or to a place near it if that is outside. */
  find(points: ArrayLike<number>, at = 0): this {
    for (let i = 0; i < this.local.length; i++) this.point[i] = points[at + i];
    if (!this.walk()) this.search();
    const depth = this.enter(this.cell);
    if (depth < -INSIDE && this.bent[this.element]) this.enterBestAround(depth);
    this.reference.evaluate(this.local, this.basis);
    return this;
  }

  valueOf(field: Float64Array): number {
    const { basis, element } = this;
    const { elementToNode } = this.space;
    const first = field[elementToNode[basis.length * element]];
    let rise = 0;
    for (let k = 1; k < basis.length; k++)
      rise += basis[k] * (field[elementToNode[basis.length * element + k]] - first);
    return first + rise;
  }

  /** Returns the least barycentric coordinate. */
  private measure(cell: number): number {
    this.simplex.moveTo(cell);
    this.simplex.barycentric(this.point, this.weights);
    let least = 0;
    for (let k = 1; k < this.weights.length; k++) if (this.weights[k] < this.weights[least]) least = k;
    return least;
  }

  private walk(): boolean {
    const neighbours = cellNeighbours(this.space.mesh);
    for (let stride = 0; stride < MOST_STRIDES; stride++) {
      const least = this.measure(this.cell);
      if (this.weights[least] >= -INSIDE) return true;
      const next = neighbours[this.weights.length * this.cell + least];
      if (next < 0) return false;
      this.cell = next;
    }
    return false;
  }

  private search(): void {
    const { mesh } = this.space;
    const { dimension: d, coordinates } = mesh;
    hierarchyOf(mesh).search(this.point, Infinity, (cell, bound) => {
      const isInside = this.weights[this.measure(cell)] >= -INSIDE;
      this.clampWeights();
      let square = 0;
      for (let i = 0; i < d; i++) {
        let miss = this.point[i];
        for (let k = 0; k <= d; k++) miss -= this.weights[k] * coordinates[d * this.simplex.vertices[k] + i];
        square += miss * miss;
      }
      if (isInside || square < bound) this.cell = cell;
      return isInside ? -1 : Math.min(square, bound);
    });
  }

  private clampWeights(): void {
    const { weights } = this;
    let total = 0;
    for (let k = 0; k < weights.length; k++) total += weights[k] = Math.max(weights[k], 0);
    for (let k = 0; k < weights.length; k++) weights[k] /= total;
  }

  /** Sets the reference coordinates in the element of a cell. Returns how deep inside it the point lies. */
  private enter(cell: number): number {
    const { weights, local } = this;
    const { shape } = this.space;
    this.element = Math.floor(cell / cellsPerElement(shape));
    const straightDepth = weights[this.measure(cell)];
    if (straightDepth < -INSIDE) this.clampWeights();
    for (let i = 0; i < local.length; i++) local[i] = weights[i + 1];
    if (shape === 'quadrilateral') local[cell % 2] += weights[2 - (cell % 2)];
    if (!this.bent[this.element]) return straightDepth;
    const start = local.slice();
    const depth = this.unbend()
      ? Math.min(...this.reference.shape.walls.map((wall) => wallDistance(wall, local)))
      : -Infinity;
    if (depth < -REACH) local.set(start);
    return depth;
  }

  /** A point between a chord and its arc belongs to another element than its cell says. */
  private enterBestAround(depth: number): void {
    const { mesh } = this.space;
    const { start, items } = vertexCells(mesh);
    let best = this.cell;
    for (const v of mesh.cells.subarray(this.weights.length * best, this.weights.length * (best + 1))) {
      for (let at = start[v]; at < start[v + 1] && depth < -INSIDE; at++) {
        const own = this.enter(items[at]);
        if (own > depth) [best, depth] = [items[at], own];
      }
    }
    this.enter(best);
  }

  /** Newton's method on the element's map. */
  private unbend(): boolean {
    const { local, basis, gradients, point } = this;
    const { nodes, elementToNode } = this.space;
    const [d, n] = [local.length, basis.length];
    const [miss, jacobian, inverse] = this.work;
    const first = d * elementToNode[n * this.element];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      this.reference.evaluate(local, basis, gradients);
      jacobian.fill(0);
      for (let i = 0; i < d; i++) {
        miss[i] = point[i] - nodes[first + i];
        for (let k = 1; k < n; k++) {
          const offset = nodes[d * elementToNode[n * this.element + k] + i] - nodes[first + i];
          miss[i] -= basis[k] * offset;
          for (let a = 0; a < d; a++) jacobian[d * i + a] += offset * gradients[n * a + k];
        }
      }
      invert(d, jacobian, inverse);
      let size = 0;
      for (let a = 0; a < d; a++) {
        let step = 0;
        for (let i = 0; i < d; i++) step += inverse[d * a + i] * miss[i];
        local[a] += step;
        size += Math.abs(step);
      }
      if (size < INSIDE) return true;
    }
    return false;
  }
}
