/** The coefficients of the transport equation on one cell at a time, for the weak form and the estimators. */
import type { ScalarField } from '../../../../src-shared/field.ts';
import { cellCount, type Mesh } from '../../../../src-shared/mesh.ts';
import { Block, byLabel, range } from '../../elements/block.ts';
import { simplexRule, type QuadratureRule } from '../../elements/quadrature.ts';
import { Simplex } from '../../elements/simplex.ts';
import { requireDiffusive, requireNonNegative } from './signs.ts';
import type { Coefficients, TransportCoefficients, TransportProblem } from './problem.ts';

export class TransportCell extends Simplex {
  readonly rule: QuadratureRule;
  /** The cell's number in the mesh. */
  index = 0;
  /** The mean of the diffusion matrix K, row by row. */
  readonly diffusion: Float64Array;
  /** grad N_i . K grad N_j, row by row. */
  readonly conduction: Float64Array;
  /** div K . grad N_i: all that is left of div(K grad N_i) on a linear cell. */
  readonly drift: Float64Array;
  /** b . grad N_i at each quadrature point (stride `corners`), with b = capacity x velocity. */
  readonly convection: Float64Array;
  readonly meanConvection: Float64Array;
  /** b at the centre. */
  readonly meanFlow: Float64Array;
  meanReaction = 0.5;
  /** At the quadrature points, from `first` on. */
  readonly reaction: Float64Array;
  readonly source: Float64Array;
  first = 0;

  private readonly block: Block;
  private readonly capacity: Float64Array;
  private readonly flow: Float64Array[];
  private readonly diffusions: Float64Array[];
  private readonly divergence: Float64Array;

  constructor(mesh: Mesh) {
    super(mesh);
    const { dimension, corners } = this;
    this.rule = simplexRule(dimension, dimension === 2 ? 4 : 3);
    const block = (this.block = new Block(mesh, 'cells', this.rule));
    this.diffusion = new Float64Array(dimension * dimension);
    this.conduction = new Float64Array(corners * corners);
    this.drift = new Float64Array(corners);
    this.convection = new Float64Array(corners * this.rule.count);
    this.meanConvection = new Float64Array(corners);
    this.meanFlow = new Float64Array(dimension);
    this.reaction = block.buffer();
    this.source = block.buffer();
    this.capacity = block.buffer();
    this.flow = Array.from({ length: dimension }, () => block.buffer());
    this.diffusions = Array.from({ length: dimension * dimension }, () => block.buffer());
    this.divergence = new Float64Array(dimension);
  }

  /** Moves over every cell of the mesh, or over those that `chosen` accepts. */
  forEach(problem: TransportProblem, visit: () => void, chosen?: (cell: number) => boolean): void {
    const cells = range(0, cellCount(this.block.mesh));
    this.sweep(problem.coefficients, chosen ? cells.filter(chosen) : cells, visit);
  }

  /** Moves over some cells, region by region. */
  sweep(regions: Coefficients, chosen: Int32Array, visit: () => void): void {
    for (const [label, cells] of byLabel(this.block.mesh, chosen)) {
      const coefficients = regions.get(label);
      if (!coefficients) throw new Error(`no coefficients for the cells labelled ${label}`);
      const uniformFlow = [coefficients.capacity, ...coefficients.velocity].every((f) => f.constant !== undefined);
      this.block.sweep(cells, () => {
        this.sample(coefficients);
        for (let m = 0; m < this.block.members.length; m++) {
          this.index = this.block.members[m];
          this.first = m * this.rule.count;
          this.moveTo(this.index);
          this.loadDiffusion(coefficients.diffusion, m);
          this.loadConvection(uniformFlow, m);
          this.meanReaction = coefficients.reaction.constant ?? this.block.mean(this.reaction, m);
          visit();
        }
      });
    }
  }

  /** The diffusive flux of u out through the facet opposite local vertex k, whose normal times area is -d |K| grad N_k. */
  outflow(u: Float64Array, k: number): number {
    const { corners, vertices, conduction } = this;
    let sum = 0;
    for (let j = 1; j < corners; j++) sum += conduction[corners * k + j] * (u[vertices[j]] - u[vertices[0]]);
    return this.dimension * this.volume * sum;
  }

  private sample({ capacity, velocity, diffusion, reaction, source }: TransportCoefficients): void {
    const { block } = this;
    block.sample(reaction, this.reaction);
    block.sample(source, this.source);
    block.sample(capacity, this.capacity);
    requireNonNegative(capacity, this.capacity, block);
    velocity.forEach((field, i) => {
      const flow = this.flow[i];
      block.sample(field, flow);
      if (capacity.constant !== 1) for (let p = 0; p < flow.length; p++) flow[p] *= this.capacity[p];
    });
    diffusion.forEach((field, i) => {
      block.sample(field, this.diffusions[i]);
    });
    requireDiffusive(diffusion, this.diffusions, block);
  }

  private loadDiffusion(fields: readonly ScalarField[], m: number): void {
    const { dimension: d, corners, diffusion, divergence, gradients, conduction } = this;
    const isotropic = fields.length === 1;
    for (let i = 0; i < d; i++) {
      divergence[i] = 0;
      for (let j = 0; j < d; j++) diffusion[d * i + j] = 0;
    }
    for (let i = 0; i < d; i++) {
      for (let j = isotropic ? i : 0; j < (isotropic ? i + 1 : d); j++) {
        const entry = isotropic ? 0 : d * i + j;
        const { constant } = fields[entry];
        diffusion[d * i + j] = constant ?? this.block.mean(this.diffusions[entry], m);
        if (constant === undefined) divergence[j] += this.slope(this.diffusions[entry], i);
      }
    }
    for (let b = 0; b < corners; b++) {
      let drift = 0;
      for (let a = 0; a < corners; a++) conduction[corners * a + b] = 0;
      for (let i = 0; i < d; i++) {
        let flux = 0;
        for (let j = 0; j < d; j++) flux += diffusion[d * i + j] * gradients[d * b + j];
        for (let a = 0; a < corners; a++) conduction[corners * a + b] += gradients[d * a + i] * flux;
        drift += divergence[i] * gradients[d * b + i];
      }
      this.drift[b] = drift;
    }
  }

  /** The slope along an axis of the L2 projection of sampled values onto the linear functions. */
  private slope(values: Float64Array, axis: number): number {
    const { corners, dimension, gradients, first } = this;
    const { count, points, weights } = this.rule;
    let sum = 0;
    for (let q = 0; q < count; q++) {
      let lever = 0;
      for (let k = 0; k < corners; k++) lever += points[corners * q + k] * gradients[dimension * k + axis];
      sum += weights[q] * lever * (values[first + q] - values[first]);
    }
    return corners * (corners + 1) * sum;
  }

  private loadConvection(uniform: boolean, m: number): void {
    const { dimension, corners, gradients, convection, flow, first } = this;
    const { count, weights } = this.rule;
    for (let i = 0; i < dimension; i++) this.meanFlow[i] = uniform ? flow[i][first] : this.block.mean(flow[i], m);
    for (let k = 0; k < corners; k++) {
      let mean = 0;
      let along = 0;
      for (let q = 0; q < count; q++) {
        if (q === 0 || !uniform) {
          along = 0;
          for (let i = 0; i < dimension; i++) along += flow[i][first + q] * gradients[dimension * k + i];
        }
        convection[corners * q + k] = along;
        mean += weights[q] * along;
      }
      this.meanConvection[k] = mean;
    }
  }
}
