import type { Mesh } from '../../../src-shared/mesh.ts';

/** The geometry of one line, triangle or tetrahedron at a time. An element loop makes one and moves it from cell to cell. */
export class Simplex {
  readonly dimension: number;
  readonly corners: number;
  readonly vertices: Int32Array;
  /** Gradients of the barycentric coordinates, which are the linear shape functions; stride `dimension`. */
  readonly gradients: Float64Array;
  volume = 0.5;

  constructor(private readonly mesh: Mesh) {
    this.dimension = mesh.dimension;
    this.corners = mesh.dimension + 1;
    this.vertices = new Int32Array(this.corners);
    this.gradients = new Float64Array(this.corners * mesh.dimension);
  }

  moveTo(cell: number): void {
    for (let k = 0; k < this.corners; k++) this.vertices[k] = this.mesh.cells[this.corners * cell + k];
    if (this.dimension === 2) this.measureTriangle();
    else if (this.dimension === 3) this.measureTetrahedron();
    else this.measureLine();
  }

  barycentric(point: ArrayLike<number>, out: Float64Array, at = 0): void {
    const { dimension, gradients } = this;
    const first = dimension * this.vertices[0];
    out[0] = 1;
    for (let k = 1; k <= dimension; k++) {
      let sum = 0;
      for (let i = 0; i < dimension; i++) {
        sum += gradients[dimension * k + i] * (point[at + i] - this.mesh.coordinates[first + i]);
      }
      out[k] = sum;
      out[0] -= sum;
    }
  }

  /** The measure of the facet opposite local vertex k. */
  facetMeasure(k: number): number {
    const { dimension, gradients } = this;
    let square = 0;
    for (let i = 0; i < dimension; i++) square += gradients[dimension * k + i] * gradients[dimension * k + i];
    return dimension * this.volume * Math.sqrt(square);
  }

  private measureLine(): void {
    this.volume = this.mesh.coordinates[this.vertices[1]] - this.mesh.coordinates[this.vertices[0]];
    this.gradients[1] = 1 / this.volume;
    this.gradients[0] = -this.gradients[1];
  }

  private measureTriangle(): void {
    const x = this.mesh.coordinates;
    const { vertices: v, gradients: g } = this;
    const ax = x[2 * v[1]] - x[2 * v[0]];
    const ay = x[2 * v[1] + 1] - x[2 * v[0] + 1];
    const bx = x[2 * v[2]] - x[2 * v[0]];
    const by = x[2 * v[2] + 1] - x[2 * v[0] + 1];
    const determinant = ax * by - ay * bx;
    const inverse = 1 / determinant;
    g[2] = by * inverse;
    g[3] = -bx * inverse;
    g[4] = -ay * inverse;
    g[5] = ax * inverse;
    g[0] = -g[2] - g[4];
    g[1] = -g[3] - g[5];
    this.volume = determinant / 2;
  }

  private measureTetrahedron(): void {
    const x = this.mesh.coordinates;
    const { vertices: v, gradients: g } = this;
    const o = 3 * v[0];
    for (let k = 1; k <= 3; k++) {
      const a = 3 * v[(k % 3) + 1];
      const b = 3 * v[((k + 1) % 3) + 1];
      const ax = x[a] - x[o];
      const ay = x[a + 1] - x[o + 1];
      const az = x[a + 2] - x[o + 2];
      const bx = x[b] - x[o];
      const by = x[b + 1] - x[o + 1];
      const bz = x[b + 2] - x[o + 2];
      g[3 * k] = ay * bz - az * by;
      g[3 * k + 1] = az * bx - ax * bz;
      g[3 * k + 2] = ax * by - ay * bx;
    }
    let determinant = 0;
    for (let i = 0; i < 3; i++) determinant += g[3 + i] * (x[3 * v[1] + i] - x[o + i]);
    const inverse = 1 / determinant;
    for (let i = 3; i < 12; i++) g[i] *= inverse;
    for (let i = 0; i < 3; i++) g[i] = -g[3 + i] - g[6 + i] - g[9 + i];
    this.volume = determinant / 6;
  }
}
