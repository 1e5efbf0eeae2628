/**
 * What elements of order p cannot hold of a field: its derivatives of order p + 1. A polynomial of that degree is fitted
 * to the nodes round each vertex (Zhang and Naga 2005), one region at a time and in coordinates in which the patch is
 * round. Its leading terms give the shape that elements should have, and the error of interpolation on those there are.
 */
import { perMesh, vertexCount } from '../../../src-shared/mesh.ts';
import { dot, solveDefinite } from '../elements/dense.ts';
import { referenceElement, type ReferenceElement } from '../elements/reference.ts';
import {
  cellsPerElement,
  cornerWeights,
  elementCount,
  elementLabel,
  nodeCount,
  type Space,
} from '../elements/space.ts';
import { cellVolumes } from '../mesh/measures.ts';
import { aroundVertices } from '../mesh/topology.ts';
import type { Subscales } from '../physics/physics.ts';
import { monomials, PolynomialShape } from './polynomial.ts';
import { smoothed } from './solution-hessian.ts';
import { eigen, tensorSize } from './tensor.ts';

const MOST_RINGS = 4;
/** A patch needs this many nodes for each coefficient. */
const SURPLUS = 1.15;
/** By degree: a smaller pivot in the scaled normal equations means that the patch cannot fix the polynomial. */
const leastPivot = (degree: number): number => 0.1 * 10 ** -degree;
/** Terms below this share of the field's size are rounding error. */
const NOISE = 1e-12;

/** The matrix whose quadratic form, in a function's values at the nodes of the next order, is the mean square of its error of interpolation. */
const errorForm = perMesh((reference: ReferenceElement): Float64Array => {
  const finer = referenceElement({ shape: reference.name, order: reference.order + 1 });
  const [coarse, fine] = [reference, finer].map((own) => own.table(2 * finer.order));
  const atNodes = finer.tabulate(reference.nodes).values;
  const [n, m] = [reference.count, finer.count];
  const measure = fine.weights.reduce((a, b) => a + b);
  const form = new Float64Array(m * m);
  fine.weights.forEach((weight, q) => {
    const error = fine.values.slice(m * q, m * (q + 1));
    for (let j = 0; j < m; j++) for (let k = 0; k < n; k++) error[j] -= coarse.values[n * q + k] * atNodes[m * k + j];
    for (let i = 0; i < m; i++) for (let j = 0; j < m; j++) form[m * i + j] += (weight / measure) * error[i] * error[j];
  });
  return form;
});

const elementsAtNodes = perMesh((space: Space) =>
  aroundVertices(space.elementToNode, referenceElement(space).count, nodeCount(space)),
);

class PatchFit {
  /** Row by row, the gradients of the polynomial's variables. */
  readonly frame: Float64Array;
  readonly coefficients: Float64Array;
  readonly powers: number[][];
  /** Where the terms of the highest degree begin. */
  readonly leading: number;
  /** The monomials at a point. */
  readonly row: Float64Array;
  /** Each monomial is an earlier one times a variable. */
  private readonly parents: Int32Array;
  private readonly factors: Int32Array;
  private readonly normal: Float64Array;
  private readonly scales: Float64Array;
  private readonly seenIn: Int32Array;
  private readonly patch: number[] = [];
  private readonly offset: Float64Array;
  private readonly variables: Float64Array;
  private readonly spread: Float64Array;
  private serial = 0;

  constructor(
    private readonly space: Space,
    private readonly nodes: Float64Array,
    private readonly field: Float64Array,
  ) {
    const d = space.mesh.dimension;
    const powers = (this.powers = monomials(d, space.order + 1));
    this.leading = monomials(d, space.order).length;
    this.factors = Int32Array.from(powers, (own) => own.findIndex((power) => power > 0));
    this.parents = Int32Array.from(powers, (own, m) =>
      powers.findIndex((other) => other.every((power, i) => power === own[i] - (i === this.factors[m] ? 1 : 0))),
    );
    [this.coefficients, this.row, this.scales] = [0, 1, 2].map(() => new Float64Array(powers.length));
    [this.offset, this.variables] = [new Float64Array(d), new Float64Array(d)];
    this.normal = new Float64Array(powers.length ** 2);
    this.frame = new Float64Array(d * d);
    this.spread = new Float64Array(tensorSize(d));
    this.seenIn = new Int32Array(nodeCount(space));
  }

  /** False if the leading terms vanish. */
  fitAround(vertex: number, label: number): boolean {
    const { space, patch, seenIn, coefficients } = this;
    const { start, items } = elementsAtNodes(space);
    const n = space.elementToNode.length / elementCount(space);
    seenIn[vertex] = ++this.serial;
    patch.length = 0;
    patch.push(vertex);
    let found = false;
    for (let ring = 0, rim = 0; ring < MOST_RINGS && !found; ring++) {
      for (const end = patch.length; rim < end; rim++) {
        for (let at = start[patch[rim]]; at < start[patch[rim] + 1]; at++) {
          if (elementLabel(space, items[at]) !== label) continue;
          for (let k = n * items[at]; k < n * (items[at] + 1); k++) {
            if (seenIn[space.elementToNode[k]] !== this.serial) patch.push(space.elementToNode[k]);
            seenIn[space.elementToNode[k]] = this.serial;
          }
        }
      }
      found = patch.length >= SURPLUS * coefficients.length && this.fit(0);
    }
    // A region one element thick has no such derivatives across it to find.
    if (!found && !this.fit(leastPivot(space.order + 1))) return false;
    for (let m = this.leading; m < coefficients.length; m++) {
      if (Math.abs(coefficients[m]) > NOISE * Math.abs(this.field[vertex]) + 1e-60) return true;
    }
    return false;
  }

  /** Fills `row` for a point at this offset from the patch's centre. */
  placeAt(offset: Float64Array): void {
    const { frame, variables, row, parents, factors } = this;
    const d = variables.length;
    for (let a = 0; a < d; a++) {
      variables[a] = 0;
      for (let i = 0; i < d; i++) variables[a] += frame[d * a + i] * offset[i];
    }
    row[0] = 1;
    for (let m = 1; m < row.length; m++) row[m] = row[parents[m]] * variables[factors[m]];
  }

  private offsetOf(node: number): Float64Array {
    const { offset, nodes, patch } = this;
    const d = offset.length;
    for (let i = 0; i < d; i++) offset[i] = nodes[d * node + i] - nodes[d * patch[0] + i];
    return offset;
  }

  /** @param ridge pulls what the patch leaves open towards zero */
  private fit(ridge: number): boolean {
    const { patch, field, spread, frame, variables, row, normal, coefficients, scales } = this;
    const [d, n] = [variables.length, row.length];
    spread.fill(0);
    for (const node of patch) {
      const offset = this.offsetOf(node);
      for (let i = 0, e = 0; i < d; i++)
        for (let j = 0; j <= i; j++) spread[e++] += (offset[i] * offset[j]) / patch.length;
    }
    eigen(d, spread, 0, variables, frame);
    for (let a = 0; a < d; a++) for (let i = 0; i < d; i++) frame[d * a + i] /= Math.sqrt(variables[a]);

    normal.fill(0);
    coefficients.fill(0);
    for (const node of patch) {
      this.placeAt(this.offsetOf(node));
      const rise = field[node] - field[patch[0]];
      for (let i = 0; i < n; i++) {
        coefficients[i] += row[i] * rise;
        for (let j = i; j < n; j++) normal[n * i + j] += row[i] * row[j];
      }
    }
    for (let i = 0; i < n; i++) coefficients[i] *= scales[i] = 1 / Math.sqrt(normal[(n + 1) * i] + Number.EPSILON);
    for (let i = 0; i < n; i++) {
      for (let j = i; j < n; j++) normal[n * j + i] = normal[n * i + j] *= scales[i] * scales[j];
      if (i >= this.leading) normal[(n + 1) * i] += ridge;
    }
    if (!solveDefinite(n, normal, coefficients, ridge ? 0 : leastPivot(this.space.order + 1))) return false;
    for (let i = 0; i < n; i++) coefficients[i] *= scales[i];
    return true;
  }
}

/** The measure of each element as if it were straight, and round the axis if there is one. */
export const elementMeasures = perMesh((space: Space): Float64Array => {
  const { mesh, shape, axisymmetric } = space;
  const { dimension: d, coordinates, cells } = mesh;
  const measures = new Float64Array(elementCount(space));
  cellVolumes(mesh).forEach((volume, cell) => {
    let radius = 0;
    for (let k = 0; axisymmetric && k <= d; k++) radius += coordinates[d * cells[(d + 1) * cell + k]] / (d + 1);
    measures[Math.floor(cell / cellsPerElement(shape))] += volume * (axisymmetric ? 2 * Math.PI * radius : 1);
  });
  return measures;
});

export function recoverDerivatives(space: Space, field: Float64Array): Required<Subscales> {
  const { mesh, elementToNode } = space;
  const nodes = space.chart ?? space.nodes;
  const { dimension: d } = mesh;
  const size = tensorSize(d);
  const reference = referenceElement(space);
  const corners = reference.shape.corners.length;
  const { start, items } = elementsAtNodes(space);
  const fit = new PatchFit(space, nodes, field);
  const shape = new PolynomialShape(d, space.order + 1, fit.powers.slice(fit.leading));
  const [form, weights] = [errorForm(reference), cornerWeights({ shape: space.shape, order: space.order + 1 })];
  const [offset, tensor, leading] = [d, size, weights.length / corners].map((length) => new Float64Array(length));

  function meanSquareOn(element: number): number {
    const [m, first] = [leading.length, reference.count * element];
    for (let node = 0; node < m; node++) {
      for (let i = 0; i < d; i++) {
        offset[i] = 0;
        for (let k = 1; k < corners; k++) {
          offset[i] +=
            weights[corners * node + k] *
            (nodes[d * elementToNode[first + k] + i] - nodes[d * elementToNode[first] + i]);
        }
      }
      fit.placeAt(offset);
      leading[node] = 0;
      for (let term = fit.leading; term < fit.row.length; term++)
        leading[node] += fit.coefficients[term] * fit.row[term];
    }
    let square = 0;
    for (let i = 0; i < m; i++) square += leading[i] * dot(leading, form, m * i);
    return Math.max(square, 0);
  }

  const squares = new Float64Array(elementCount(space));
  const shapes = new Float64Array(size * vertexCount(mesh));
  const labels = new Set<number>();
  for (let v = 0; v < vertexCount(mesh); v++) {
    labels.clear();
    for (let at = start[v]; at < start[v + 1]; at++) labels.add(elementLabel(space, items[at]));
    for (const label of labels) {
      if (!fit.fitAround(v, label)) continue;
      for (let at = start[v]; at < start[v + 1]; at++) {
        if (elementLabel(space, items[at]) === label) squares[items[at]] += meanSquareOn(items[at]) / corners;
      }
      shape.measure(fit.coefficients, fit.leading, fit.frame, tensor);
      for (let e = 0; e < size; e++) shapes[size * v + e] += tensor[e] / labels.size;
    }
  }
  const measures = elementMeasures(space);
  return {
    l2: squares.map((square, element) => Math.sqrt(measures[element] * square)),
    peak: squares.map(Math.sqrt),
    shapes: smoothed(mesh, shapes),
  };
}
