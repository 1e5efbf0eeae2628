/** The basis of one element at a time, at the points of a table: what a weak form is written with. */
import { dot, invert } from './dense.ts';
import { referenceElement, type ReferenceElement, type Table } from './reference.ts';
import { cornerWeights, elementLabel, sidesOf, type Space } from './space.ts';

/** A node nearer than this share of the element's size to its place on straight edges is there, but for rounding. */
const STRAIGHT = 1e-13;

/** Exact for the mass matrix, with room for varying data where that is cheap. */
export const defaultDegree = ({ order, mesh }: Space): number =>
  mesh.dimension === 3 ? Math.max(2 * order, 3) : 2 * order + 2;

export class ElementValues {
  readonly reference: ReferenceElement;
  readonly dimension: number;
  /** Of basis functions. */
  readonly size: number;
  /** Of points. */
  readonly count: number;
  element = 0;
  label = 0;
  readonly nodes: Int32Array;
  /** Stride `dimension`. */
  readonly points: Float64Array;
  /** The measure that each point stands for, on the element or its facet, and round the axis if there is one. */
  readonly dx: Float64Array;
  /** Of the Jacobian at each point. */
  readonly determinants: Float64Array;

  /** At the current point: the basis, and its gradients axis by axis. */
  readonly basis: Float64Array;
  readonly gradients: Float64Array;
  /** The gradient of each reference coordinate, row by row. */
  readonly inverse: Float64Array;
  /** Outward, on a facet. */
  readonly normal: Float64Array;
  /** On a facet: the inverse of the element's height above it. */
  thinness = 0.5;
  private q = 0;

  /** The nodes as seen from the first, axis by axis, which keeps the digits of a thin element. */
  private readonly offsets: Float64Array;
  private readonly inverses: Float64Array;
  private readonly jacobian: Float64Array;
  private readonly weights: Float64Array;
  private affine = false;

  /** @param wall the facet on which the table's points lie, if they do */
  constructor(
    readonly space: Space,
    readonly table: Table = referenceElement(space).table(defaultDegree(space)),
    private readonly wall?: number,
  ) {
    this.reference = referenceElement(space);
    const d = (this.dimension = space.mesh.dimension);
    const n = (this.size = this.reference.count);
    const count = (this.count = table.weights.length);
    this.nodes = new Int32Array(n);
    this.points = new Float64Array(d * count);
    this.dx = new Float64Array(count);
    this.determinants = new Float64Array(count);
    this.basis = new Float64Array(n);
    this.gradients = new Float64Array(d * n);
    this.inverse = new Float64Array(d * d);
    this.normal = new Float64Array(d);
    this.offsets = new Float64Array(d * n);
    this.inverses = new Float64Array(d * d * count);
    this.jacobian = new Float64Array(d * d);
    this.weights = cornerWeights(space);
  }

  moveTo(element: number): this {
    const { space, dimension: d, size: n, count, nodes, offsets, points, jacobian, inverse, inverses } = this;
    const { values, gradients, weights } = this.table;
    this.element = element;
    this.label = elementLabel(space, element);
    for (let k = 0; k < n; k++) {
      nodes[k] = space.elementToNode[n * element + k];
      for (let i = 0; i < d; i++) offsets[n * i + k] = space.nodes[d * nodes[k] + i] - space.nodes[d * nodes[0] + i];
    }
    this.affine = this.isAffine();
    let determinant = 0;
    for (let q = 0; q < count; q++) {
      if (q === 0 || !this.affine) {
        for (let i = 0; i < d; i++) {
          for (let a = 0; a < d; a++) {
            jacobian[d * i + a] = this.affine ? offsets[n * i + a + 1] : this.alongAxis(i, gradients, n * (d * q + a));
          }
        }
        determinant = invert(d, jacobian, inverse);
      }
      for (let i = 0; i < d * d; i++) inverses[d * d * q + i] = inverse[i];
      for (let i = 0; i < d; i++) {
        let offset = 0;
        if (this.affine) for (let a = 0; a < d; a++) offset += jacobian[d * i + a] * this.table.points[d * q + a];
        else offset = this.alongAxis(i, values, n * q);
        points[d * q + i] = space.nodes[d * nodes[0] + i] + offset;
      }
      this.determinants[q] = determinant;
      this.dx[q] = weights[q] * determinant;
      if (this.wall !== undefined) this.dx[q] *= this.findNormal(this.wall);
      if (space.axisymmetric) this.dx[q] *= 2 * Math.PI * points[d * q];
    }
    return this;
  }

  /** Makes point q the current one. */
  at(q: number): void {
    const { dimension: d, size: n, basis, gradients, inverse, table } = this;
    this.q = q;
    for (let i = 0; i < d * d; i++) inverse[i] = this.inverses[d * d * q + i];
    for (let k = 0; k < n; k++) basis[k] = table.values[n * q + k];
    for (let i = 0; i < d; i++) {
      for (let k = 0; k < n; k++) {
        let sum = 0;
        for (let a = 0; a < d; a++) sum += table.gradients[n * (d * q + a) + k] * inverse[d * a + i];
        gradients[n * i + k] = sum;
      }
    }
    if (this.wall !== undefined) this.findNormal(this.wall);
  }

  /** A field, from its values at all nodes of the space, at point q. */
  valueOf(field: Float64Array, q: number): number {
    const { size: n, nodes } = this;
    const first = field[nodes[0]];
    let rise = 0;
    for (let k = 1; k < n; k++) rise += this.table.values[n * q + k] * (field[nodes[k]] - first);
    return first + rise;
  }

  /** At the current point. */
  gradientOf(field: Float64Array, out: Float64Array): void {
    for (let i = 0; i < this.dimension; i++) out[i] = this.combine(field, this.gradients, this.size * i);
  }

  /** The sum over the nodes of a field times some derivative of the basis, which lies in `derivatives` from `at` on. */
  combine(field: Float64Array, derivatives: Float64Array, at = 0): number {
    const { nodes } = this;
    let sum = 0;
    for (let k = 1; k < nodes.length; k++) sum += derivatives[at + k] * (field[nodes[k]] - field[nodes[0]]);
    return sum;
  }

  /** Writes `matrix` : grad grad of each basis function at the current point. On a curved element the map bends too. */
  contractHessians(matrix: Float64Array, out: Float64Array): void {
    const { dimension: d, size: n, inverse, table } = this;
    out.fill(0);
    if (this.affine && this.space.order === 1) return;
    for (let a = 0; a < d; a++) {
      for (let b = 0; b < d; b++) {
        let pulled = 0;
        for (let i = 0; i < d; i++) {
          for (let j = 0; j < d; j++) pulled += inverse[d * a + i] * matrix[d * i + j] * inverse[d * b + j];
        }
        for (let k = 0, at = n * (d * (d * this.q + a) + b); k < n; k++) out[k] += pulled * table.hessians[at + k];
      }
    }
    if (this.affine) return;
    const bend = this.jacobian;
    for (let i = 0; i < d; i++) bend[i] = this.alongAxis(i, out, 0);
    for (let i = 0; i < d; i++) for (let k = 0; k < n; k++) out[k] -= bend[i] * this.gradients[n * i + k];
  }

  /** Writes the gradient of l_f, which falls from 1 to 0 across the element towards facet f, at the current point. */
  slopeFrom(wall: number, out: Float64Array): void {
    const { dimension: d, inverse } = this;
    const row = this.reference.shape.walls[wall];
    for (let i = 0; i < d; i++) {
      out[i] = 0;
      for (let a = 0; a < d; a++) out[i] += row[a + 1] * inverse[d * a + i];
    }
  }

  private alongAxis(axis: number, functions: Float64Array, at: number): number {
    const { size: n, offsets } = this;
    let sum = 0;
    for (let k = 1; k < n; k++) sum += offsets[n * axis + k] * functions[at + k];
    return sum;
  }

  /** Returns the facet's measure over the element's, per reference measure. */
  private findNormal(wall: number): number {
    const { normal } = this;
    this.slopeFrom(wall, normal);
    const length = (this.thinness = Math.sqrt(dot(normal, normal)));
    for (let i = 0; i < normal.length; i++) normal[i] /= -length;
    return length;
  }

  private isAffine(): boolean {
    const { dimension: d, size: n, offsets, weights, space } = this;
    if (space.shape === 'quadrilateral') return false;
    for (let i = 0; i < d && n > d + 1; i++) {
      let scale = Math.abs(space.nodes[d * this.nodes[0] + i]) / 100;
      for (let a = 1; a <= d; a++) scale += Math.abs(offsets[n * i + a]);
      for (let k = d + 1; k < n; k++) {
        let miss = offsets[n * i + k];
        for (let a = 1; a <= d; a++) miss -= weights[(d + 1) * k + a] * offsets[n * i + a];
        if (Math.abs(miss) > STRAIGHT * scale) return false;
      }
    }
    return true;
  }
}

/** Returns a function that moves to a labelled facet of the mesh. What that returns is good until its next call. */
export function facetValues(space: Space, degree = defaultDegree(space)): (facet: number) => ElementValues {
  const reference = referenceElement(space);
  const byWall = reference.shape.walls.map((_, wall) => new ElementValues(space, reference.table(degree, wall), wall));
  const sides = sidesOf(space);
  return (facet) => byWall[sides[facet].wall].moveTo(sides[facet].element);
}
