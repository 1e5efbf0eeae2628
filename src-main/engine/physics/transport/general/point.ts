/** The coefficients of the transport equation at the quadrature points of one element at a time. */
import { dependsOn, type ScalarField } from '../../../../../src-shared/field.ts';
import { dot } from '../../../elements/dense.ts';
import type { ElementValues } from '../../../elements/element-values.ts';
import type { State } from '../../equations.ts';
import type { Coefficients, TransportCoefficients } from '../problem.ts';
import { requireDiffusive, requireNonNegative } from '../signs.ts';
import { spreadingTime, streamlineTau } from '../tau.ts';

/** The step of the differences that give div K, as a share of the element's least width. */
const NUDGE = 1e-5;

/** Evaluates fields at the points of an element, with the solution and the time that they may depend on. */
export class Sampler {
  readonly variables: { readonly u: Float64Array; readonly t: Float64Array };

  constructor(private readonly values: ElementValues) {
    this.variables = { u: this.buffer(), t: this.buffer() };
  }

  buffer(): Float64Array {
    return new Float64Array(this.values.count);
  }

  /** @param shift is added to the solution */
  take({ u, time }: State, shift = 0): void {
    const { values, variables } = this;
    for (let q = 0; q < values.count; q++) {
      variables.u[q] = values.valueOf(u, q) + shift;
      variables.t[q] = time;
    }
  }

  sample(field: ScalarField, out: Float64Array, points = this.values.points): void {
    const { constant } = field;
    if (constant === undefined) field.evaluate(points, this.values.dimension, out.length, out, this.variables);
    else for (let q = 0; q < out.length; q++) out[q] = constant;
  }
}

export class TransportPoint {
  capacity = 0.5;
  /** b = capacity x velocity. */
  readonly flow: Float64Array;
  /** K, row by row. */
  readonly diffusion: Float64Array;
  /** div K, with what an axis adds to it. */
  readonly drift: Float64Array;
  reaction = 0.5;
  source = 0.5;
  /** 2 |b| / h, with h the spacing of the nodes along the flow. */
  crossingRate = 0.5;
  /** That of the default method, and that which the weak form is to use. */
  standardTau = 0.5;
  tau = 0.5;
  /** The largest g . K g of the gradients g of the coordinates from the element's walls. */
  across = 0.5;
  /** L u - f, as `integrand` last found it. */
  residual = 0.5;
  /** K : grad grad of each basis function, where tau is not 0. */
  readonly curvatures: Float64Array;

  private readonly sampler: Sampler;
  private readonly sampled: Record<'capacity' | 'reaction' | 'source', Float64Array> &
    Record<'velocity' | 'diffusion' | 'drift' | 'spare', Float64Array[]>;
  private readonly slope: Float64Array;
  private isotropic = true;

  /** @param isStabilised if not, `tau` is 0, and another method may add its own terms */
  constructor(
    readonly values: ElementValues,
    private readonly regions: Coefficients,
    private readonly isStabilised = true,
  ) {
    const d = values.dimension;
    const sampler = (this.sampler = new Sampler(values));
    const buffers = (count: number): Float64Array[] => Array.from({ length: count }, () => sampler.buffer());
    const [capacity, reaction, source] = buffers(3);
    this.sampled = {
      capacity,
      reaction,
      source,
      velocity: buffers(d),
      diffusion: buffers(d * d),
      drift: buffers(d),
      spare: buffers(2),
    };
    [this.flow, this.drift, this.slope] = [0, 1, 2].map(() => new Float64Array(d));
    this.diffusion = new Float64Array(d * d);
    this.curvatures = new Float64Array(values.size);
  }

  /** On the element that `values` is on. @param shift is added to the solution */
  sample(state: State, shift = 0): void {
    const { sampler, sampled, values } = this;
    const own = this.regions.get(values.label) as TransportCoefficients;
    sampler.take(state, shift);
    sampler.sample(own.capacity, sampled.capacity);
    sampler.sample(own.reaction, sampled.reaction);
    sampler.sample(own.source, sampled.source);
    let isCarried = false;
    for (let i = 0; i < values.dimension; i++) {
      sampler.sample(own.velocity[i], sampled.velocity[i]);
      isCarried ||= own.velocity[i].constant !== 0;
      for (let q = 0; q < values.count; q++) sampled.drift[i][q] = 0;
    }
    let varies = false;
    for (let i = 0; i < own.diffusion.length; i++) {
      sampler.sample(own.diffusion[i], sampled.diffusion[i]);
      varies ||= own.diffusion[i].constant === undefined;
    }
    this.isotropic = own.diffusion.length === 1;
    requireNonNegative(own.capacity, sampled.capacity, values);
    if (varies) requireDiffusive(own.diffusion, sampled.diffusion, values);
    if (varies && (isCarried || !this.isStabilised)) this.sampleDrift(own.diffusion, state);
  }

  /** @param q the current point of `values` */
  at(q: number, reaction = this.sampled.reaction[q]): void {
    const { sampled, values, flow, diffusion, drift, slope } = this;
    const { dimension: d, space } = values;
    this.capacity = sampled.capacity[q];
    this.reaction = reaction;
    this.source = sampled.source[q];
    let isCarried = false;
    for (let i = 0; i < d; i++) {
      flow[i] = this.capacity * sampled.velocity[i][q];
      isCarried ||= flow[i] !== 0;
      for (let j = 0; j < d; j++) {
        diffusion[d * i + j] = this.isotropic
          ? i === j
            ? sampled.diffusion[0][q]
            : 0
          : sampled.diffusion[d * i + j][q];
      }
    }
    for (let j = 0; j < d; j++)
      drift[j] = sampled.drift[j][q] + (space.axisymmetric ? diffusion[j] / values.points[d * q] : 0);
    this.tau = this.standardTau = this.crossingRate = 0;
    if (!isCarried && this.isStabilised) return;

    let across = 0;
    for (let wall = 0; wall < values.reference.shape.walls.length; wall++) {
      values.slopeFrom(wall, slope);
      let along = 0;
      for (let i = 0; i < d; i++) along += flow[i] * slope[i];
      this.crossingRate += space.order * Math.abs(along);
      across = Math.max(across, this.conduction(slope));
    }
    // The cube of the order keeps tau within the inverse estimate that the second derivatives need.
    if (isCarried)
      this.standardTau =
        streamlineTau(this.crossingRate, spreadingTime(flow, diffusion), space.order ** 3 * across, this.reaction) || 0;
    if (this.isStabilised) this.tau = this.standardTau;
    this.across = across;
    values.contractHessians(diffusion, this.curvatures);
  }

  /** The weak form for the solution itself. Returns what multiplies w, and writes what multiplies grad w to `flux`. */
  integrand({ u, change }: State, q: number, gradient: Float64Array, flux: Float64Array): number {
    const { values, flow, diffusion, tau } = this;
    const here = values.valueOf(u, q);
    const storage = change ? this.capacity * change.rate * (here - values.valueOf(change.base, q)) : 0;
    const value = storage + dot(flow, gradient) + this.reaction * here - this.source;
    this.residual = value - (tau === 0 ? 0 : values.combine(u, this.curvatures)) - dot(this.drift, gradient);
    for (let i = 0; i < flux.length; i++)
      flux[i] = dot(gradient, diffusion, flux.length * i) + tau * flow[i] * this.residual;
    return value;
  }

  /** g . K g */
  conduction(g: Float64Array): number {
    const d = g.length;
    let sum = 0;
    for (let i = 0; i < d; i++) sum += g[i] * dot(g, this.diffusion, d * i);
    return sum;
  }

  /** By a step along each axis, on which the solution changes too. */
  private sampleDrift(fields: readonly ScalarField[], { u }: State): void {
    const { values, sampler, sampled, slope } = this;
    const { dimension: d, count } = values;
    const [moved, unmoved] = sampled.spare;
    const isNonlinear = fields.some((field) => dependsOn(field, 'u'));
    values.at(0);
    const step = NUDGE / Math.hypot(...values.inverse);
    unmoved.set(sampler.variables.u);
    for (let i = 0; i < d; i++) {
      const points = values.points.map((x, at) => (at % d === i ? x + step : x));
      for (let q = 0; isNonlinear && q < count; q++) {
        values.at(q);
        values.gradientOf(u, slope);
        sampler.variables.u[q] = unmoved[q] + step * slope[i];
      }
      for (let j = this.isotropic ? i : 0; j < (this.isotropic ? i + 1 : d); j++) {
        const entry = this.isotropic ? 0 : d * i + j;
        sampler.sample(fields[entry], moved, points);
        for (let q = 0; q < count; q++) sampled.drift[j][q] += (moved[q] - sampled.diffusion[entry][q]) / step;
      }
    }
  }
}
