/** A cycle that is being plotted, with the quantities and vectors that follow from it. */
import { InputError } from '../../../src-shared/errors.ts';
import { atTime, type ScalarField } from '../../../src-shared/field.ts';
import type { LinkedCycle, LinkedMesh, PlotValues } from '../../../src-shared/messages.ts';
import { lengthsOf } from '../../../src-shared/plots/arrows.ts';
import { boundsOf } from '../../../src-shared/plots/bounds.ts';
import { carriedValues } from '../../../src-shared/plots/picture.ts';
import type { PlotQuantity, PlotVector } from '../../../src-shared/project/plots.ts';
import type { Model } from '../model.ts';
import { cellsPerElement } from '../elements/space.ts';
import { cellVolumes } from '../mesh/measures.ts';
import { squaresOnElements } from '../outputs/on-elements.ts';
import { squaredErrors } from '../outputs/reductions.ts';
import type { TransportCoefficients } from '../physics/transport/problem.ts';
import type { Expression } from '../project/expression.ts';
import { arrowsOn } from './arrows.ts';
import { drawingOfCycle, drawnCycle, type Drawing } from './drawn.ts';
import { nodesOf, recoverGradient } from './gradient.ts';
import { evenStep, latticeIn } from './lattice.ts';
import { cellSizes, cellStretches } from './shapes.ts';
import { streamlines, type Streamline } from './streamlines.ts';
import type { VectorField } from './walker.ts';
import { GRADIENT_FIELDS } from '../outputs/derived.ts';

const SURVEY_ACROSS = 80;

type Physics = Pick<Model, 'problem' | 'exact'>;

/** Of the diffusion, entry (i, j) is at this index of its list of fields, if it is not zero. */
const entryOf = (count: number, d: number, i: number, j: number): number => (count > 1 ? d * i + j : i === j ? 0 : -1);

export class Subject {
  readonly cycle: LinkedCycle;
  readonly mesh: LinkedMesh;
  private readonly drawing?: Drawing;
  private readonly time?: number;
  private readonly u: Float64Array;
  private slopes?: Float64Array[];
  private last?: { quantity: PlotQuantity; values: PlotValues };
  private readonly longest: Partial<Record<PlotVector, number>> = {};
  private traced?: { key: string; lines: Streamline[] };

  /** @param physics is called only for what needs the coefficients, since it may take seconds */
  constructor(
    private readonly solved: LinkedCycle,
    private readonly physics: () => Promise<Physics>,
  ) {
    this.drawing = drawingOfCycle(solved);
    this.cycle = drawnCycle(solved, this.drawing);
    this.mesh = this.cycle.mesh;
    this.u = this.cycle.fields.u;
    this.time = solved.summary.time;
  }

  /** In SI units. */
  async values(quantity: PlotQuantity): Promise<PlotValues> {
    if (this.last?.quantity !== quantity) this.last = { quantity, values: await this.compute(quantity) };
    return this.last.values;
  }

  private async compute(quantity: PlotQuantity): Promise<PlotValues> {
    const { mesh, u } = this;
    const carried = carriedValues(this.cycle, quantity);
    if (carried) return carried;
    if (quantity === 'size' || quantity === 'stretch') return this.byElement(this.shapes(quantity));
    if (quantity === 'gradient') return this.magnitude(this.gradient);
    const { problem, exact } = await this.physics();
    const axes = this.gradient.map((_, axis) => axis);
    const coefficient = (pick: (own: TransportCoefficients) => ScalarField | undefined): Float64Array =>
      this.atNodes((label) => pick(problem.coefficients.get(label) as TransportCoefficients));
    if (quantity === 'speed') return this.magnitude(axes.map((i) => coefficient(({ velocity }) => velocity[i])));
    if (quantity === 'flux') {
      const flux = axes.map((i) => {
        const row = axes.map((j) =>
          coefficient(({ diffusion }) => diffusion[entryOf(diffusion.length, axes.length, i, j)]),
        );
        return row[0].map((_, node) => row.reduce((sum, entry, j) => sum - entry[node] * this.gradient[j][node], 0));
      });
      return this.magnitude(flux);
    }
    if (!exact) throw new InputError('quantity', 'needs the exact solution, and this run had no "exact"');
    const truth = atTime(exact, this.time);
    if (quantity === 'true-error') {
      const { mesh: own, elements, fields } = this.solved;
      const squares = elements
        ? squaresOnElements({ mesh: own, ...elements }, fields.u, truth)
        : squaredErrors(mesh, u, truth);
      return this.byElement(squares.map(Math.sqrt));
    }
    const values = new Float64Array(u.length);
    truth.evaluate(mesh.coordinates, mesh.dimension, u.length, values);
    return { on: 'vertices', values: values.map((value, v) => u[v] - value) };
  }

  evaluate({ field, derivatives }: Expression): PlotValues {
    const { mesh, u } = this;
    const { nodeToVertex } = nodesOf(mesh);
    const values = new Float64Array(derivatives.length > 0 ? nodeToVertex.length : u.length);
    const fields = Object.fromEntries(
      Object.entries(this.cycle.fields).map(([name, own]) => [name, values.map((_, node) => own[nodeToVertex[node]])]),
    );
    for (const [name, axis] of derivatives)
      fields[name] = fields[GRADIENT_FIELDS[axis]] ?? this.gradient[axis] ?? new Float64Array(values.length);
    atTime(field, this.time).evaluate(this.positionsOf(nodeToVertex), mesh.dimension, values.length, values, fields);
    return this.fromNodes(values);
  }

  /** Coefficients are evaluated at the point itself: where the solution is smooth, cells are too large to show a flow. */
  async field(vector: PlotVector): Promise<VectorField> {
    const { dimension: d, cellLabels } = this.mesh;
    const slope: VectorField = ({ cell, weights }, out) => {
      const { cellToNode } = nodesOf(this.mesh);
      this.gradient.forEach((values, i) => {
        out[i] = 0;
        for (let k = 0; k <= d; k++) out[i] += weights[k] * values[cellToNode[(d + 1) * cell + k]];
      });
    };
    if (vector === 'gradient') return slope;
    const { coefficients } = (await this.physics()).problem;
    const [value, gradient] = [new Float64Array(1), new Float64Array(d)];
    const variables = { u: new Float64Array(1), t: Float64Array.of(this.time ?? 0) };
    // The solver needs no value on a wall, so a coefficient may have none there.
    const valueOf = (field: ScalarField | undefined, point: Float64Array): number => {
      if (!field || field.constant !== undefined) return field?.constant ?? 0;
      try {
        field.evaluate(point, d, 1, value, variables);
        return value[0];
      } catch (error) {
        if (error instanceof InputError) return NaN;
        throw error;
      }
    };
    return (at, out) => {
      const { velocity, diffusion } = coefficients.get(cellLabels[at.cell]) as TransportCoefficients;
      if (vector === 'flux') slope(at, gradient);
      variables.u[0] = 0;
      for (let k = 0; k <= d; k++) variables.u[0] += at.weights[k] * this.u[this.mesh.cells[(d + 1) * at.cell + k]];
      for (let i = 0; i < d; i++) {
        out[i] = vector === 'velocity' ? valueOf(velocity[i], at.position) : 0;
        for (let j = 0; vector === 'flux' && j < d; j++) {
          out[i] -= valueOf(diffusion[entryOf(diffusion.length, d, i, j)], at.position) * gradient[j];
        }
      }
    };
  }

  /** The length of the longest vector on a lattice over the model. */
  async greatest(vector: PlotVector): Promise<number> {
    const { mesh, longest } = this;
    if (longest[vector] !== undefined) return longest[vector];
    const { vectors } = arrowsOn(
      mesh,
      await this.field(vector),
      latticeIn(boundsOf(mesh), evenStep(mesh, SURVEY_ACROSS)),
    );
    return (longest[vector] = lengthsOf(vectors, mesh.dimension).reduce((a, b) => Math.max(a, b), 0));
  }

  async streamlines(vector: PlotVector, spacing: number): Promise<Streamline[]> {
    const key = `${vector} ${spacing}`;
    if (this.traced?.key !== key)
      this.traced = { key, lines: streamlines(this.mesh, await this.field(vector), spacing) };
    return this.traced.lines;
  }

  private byElement(values: Float64Array): PlotValues {
    return { on: 'cells', values: this.drawing?.byCell(values) ?? values };
  }

  /** By element. A quadrilateral has those of its first triangle. */
  private shapes(quantity: 'size' | 'stretch'): Float64Array {
    const { mesh, elements } = this.solved;
    if (mesh.dimension === 1) return cellVolumes(mesh).map((length) => (quantity === 'size' ? length : 1));
    const values = quantity === 'size' ? cellSizes(mesh) : cellStretches(mesh);
    return elements ? values.filter((_, cell) => cell % cellsPerElement(elements.shape) === 0) : values;
  }

  private get gradient(): Float64Array[] {
    return (this.slopes ??= recoverGradient(this.mesh, this.u));
  }

  private positionsOf(vertices: Int32Array): Float64Array {
    const { coordinates, dimension: d } = this.mesh;
    return new Float64Array(d * vertices.length).map(
      (_, at) => coordinates[d * vertices[Math.floor(at / d)] + (at % d)],
    );
  }

  /** @param fieldOf for each region; nothing stands for zero */
  private atNodes(fieldOf: (label: number) => ScalarField | undefined): Float64Array {
    const { nodeToVertex, labels } = nodesOf(this.mesh);
    const values = new Float64Array(labels.length);
    for (const label of new Set(labels)) {
      const field = fieldOf(label);
      if (!field) continue;
      const nodes = labels.map((_, node) => node).filter((node) => labels[node] === label);
      const own = new Float64Array(nodes.length);
      const vertices = nodes.map((node) => nodeToVertex[node]);
      const u = Float64Array.from(vertices, (v) => this.u[v]);
      atTime(field, this.time).evaluate(this.positionsOf(vertices), this.mesh.dimension, own.length, own, { u });
      nodes.forEach((node, i) => (values[node] = own[i]));
    }
    return values;
  }

  private magnitude([x, y, z]: readonly Float64Array[]): PlotValues {
    return this.fromNodes(x.map((_, node) => Math.sqrt(x[node] ** 2 + y[node] ** 2 + (z?.[node] ?? 0) ** 2)));
  }

  /** Values that jump between regions are given by cell, since one value for each vertex would blur the jump. */
  private fromNodes(values: Float64Array): PlotValues {
    const count = this.u.length;
    const { cellToNode, nodeToVertex } = nodesOf(this.mesh);
    if (values.every((value, node) => value === values[nodeToVertex[node]])) {
      return { on: 'vertices', values: values.slice(0, count) };
    }
    const corners = this.mesh.dimension + 1;
    const means = new Float64Array(cellToNode.length / corners);
    cellToNode.forEach((node, at) => (means[Math.floor(at / corners)] += values[node] / corners));
    return { on: 'cells', values: means };
  }
}
