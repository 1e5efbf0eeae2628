/** The boundary conditions of the transport equation on any elements, and the fluxes through the boundary. */
import { atTime, dependsOn } from '../../../../../src-shared/field.ts';
import { facetCount } from '../../../../../src-shared/mesh.ts';
import type { Block, LocalSystem } from '../../../elements/assembler.ts';
import { dot } from '../../../elements/dense.ts';
import { facetValues, type ElementValues } from '../../../elements/element-values.ts';
import { seamsOf, type Seams } from '../../../elements/seams.ts';
import { nodeCount, nodesOnFacet, positionsOf, type Space } from '../../../elements/space.ts';
import { outerFacets } from '../../../mesh/topology.ts';
import type { Sensitivity, State } from '../../equations.ts';
import { winningConditions, type TransportCondition, type TransportProblem } from '../problem.ts';
import { requireNonNegative } from '../signs.ts';
import { Sampler, TransportPoint } from './point.ts';

const STEFAN_BOLTZMANN = 5.670374419e-8;

/** The inward flux is inflow - transfer u at each point of a facet: exactly, or to first order about the state. */
interface Exchange {
  readonly inflow: Float64Array;
  readonly transfer: Float64Array;
}

type Natural = Exclude<TransportCondition, { type: 'periodic' }>;

/** With the coefficients taken at u + shift. */
function exchangeAt(values: ElementValues, condition: Natural, state: State, shift: number): Exchange {
  const sampler = new Sampler(values);
  const [inflow, transfer, emissivity] = [0, 1, 2].map(() => sampler.buffer());
  sampler.take(state, shift);
  if ('value' in condition) return (sampler.sample(condition.value, inflow), { inflow, transfer });
  sampler.sample(condition.coefficient, transfer);
  sampler.sample(condition.ambient, inflow);
  requireNonNegative(condition.coefficient, transfer, values);
  if (condition.type === 'radiation') {
    sampler.sample(condition.emissivity, emissivity);
    requireNonNegative(condition.emissivity, emissivity, values);
  }
  sampler.variables.u.forEach((u, q) => {
    // |u|^3 u in place of u^4, so that an iterate below zero is pushed back up.
    const radiance = STEFAN_BOLTZMANN * emissivity[q];
    inflow[q] = transfer[q] * inflow[q] + radiance * inflow[q] ** 4;
    transfer[q] += radiance * Math.abs(u) ** 3;
  });
  return { inflow, transfer };
}

export class Walls {
  readonly seams?: Seams;
  private readonly winner: Map<number, TransportCondition>;
  private readonly onFacet: (facet: number) => ElementValues;
  private readonly fixedNodes: {
    condition: Natural & { type: 'value' | 'flux' };
    nodes: number[];
    points: Float64Array;
  }[];

  constructor(
    private readonly space: Space,
    private readonly problem: TransportProblem,
  ) {
    const winner = (this.winner = winningConditions(problem.conditions));
    this.onFacet = facetValues(space);
    const pairs = problem.conditions.flatMap((condition) => {
      if (condition.type !== 'periodic') return [];
      const [labels, opposite] = [condition.labels, condition.opposite].map((own) =>
        own.filter((label) => winner.get(label) === condition),
      );
      return labels.length + opposite.length > 0 ? { place: condition.place, labels, opposite } : [];
    });
    if (pairs.length > 0) this.seams = seamsOf(space, pairs);
    this.fixedNodes = problem.conditions.flatMap((condition) => {
      if (condition.type !== 'value') return [];
      const facets = [...outerFacets(space.mesh)].filter((facet) => this.conditionOn(facet) === condition);
      const nodes = [...new Set(facets.flatMap((facet) => nodesOnFacet(space, facet)))];
      return { condition, nodes, points: positionsOf(space, nodes) };
    });
  }

  fixed(time: number): Float64Array {
    const fixed = new Float64Array(nodeCount(this.space)).fill(NaN);
    const twins = this.seams?.twins;
    for (const { condition, nodes, points } of this.fixedNodes) {
      const values = new Float64Array(nodes.length);
      atTime(condition.value, time).evaluate(points, this.space.mesh.dimension, nodes.length, values);
      nodes.forEach((node, i) => (fixed[twins?.[node] ?? node] = values[i]));
    }
    return twins ? fixed.map((_, node) => fixed[twins[node]]) : fixed;
  }

  /** <w, transfer u - inflow> */
  form(values: ElementValues, local: LocalSystem, facet: number, state: State, nudge: number, block?: Block): void {
    const exchange = this.exchange(values, facet, state, nudge);
    for (let q = 0; exchange && q < values.count; q++) {
      values.at(q);
      if (local.wantsMatrix) local.add(values, values.dx[q] * exchange.transfer[q], values.basis, undefined, block);
      local.addLoad(values, values.dx[q], exchange.inflow[q], undefined, block);
    }
  }

  /** As on linear simplices: a fixed facet takes what its element's gradient says, and its share of the rest of the reactions. */
  fluxes(state: State, reactions: Float64Array): Float64Array {
    const { space } = this;
    const fluxes = new Float64Array(facetCount(space.mesh));
    const left = reactions.slice();
    const gradient = new Float64Array(space.mesh.dimension);
    for (const facet of outerFacets(space.mesh)) {
      const type = this.conditionOn(facet)?.type;
      if (!type) continue;
      const values = this.onFacet(facet);
      const exchange = this.exchange(values, facet, state, 0);
      const point = exchange ? undefined : new TransportPoint(values, this.problem.coefficients);
      point?.sample(state);
      for (let q = 0; q < values.count; q++) {
        let outflow = exchange ? exchange.transfer[q] * values.valueOf(state.u, q) - exchange.inflow[q] : 0;
        if (point) {
          values.at(q);
          point.at(q);
          values.gradientOf(state.u, gradient);
          values.normal.forEach((along, i) => (outflow -= along * dot(gradient, point.diffusion, gradient.length * i)));
        }
        fluxes[facet] += values.dx[q] * outflow;
        if (type === 'value')
          values.nodes.forEach((node, k) => (left[this.twin(node)] -= values.dx[q] * outflow * values.basis[k]));
      }
    }
    this.forEachShare((facet, node, share) => (fluxes[facet] += share * left[node]));
    return fluxes;
  }

  sensitivity(state: State, facets: Int32Array, nudge: number): Sensitivity {
    const [load, reactions] = [0, 1].map(() => new Float64Array(nodeCount(this.space)));
    const chosen = new Set(facets);
    this.forEachShare((facet, node, share) => (reactions[node] += chosen.has(facet) ? share : 0));
    for (const facet of facets) {
      const values = this.onFacet(facet);
      this.exchange(values, facet, state, nudge)?.transfer.forEach((transfer, q) => {
        values.at(q);
        values.nodes.forEach((node, k) => (load[node] += values.dx[q] * transfer * values.basis[k]));
      });
    }
    return { load, reactions };
  }

  private conditionOn(facet: number): TransportCondition | undefined {
    return this.winner.get(this.space.mesh.facetLabels[facet]);
  }

  private twin(node: number): number {
    return this.seams?.twins[node] ?? node;
  }

  /** The fixed facets that meet at a node share its reaction by size. */
  private forEachShare(visit: (facet: number, node: number, share: number) => void): void {
    const fixed = [...outerFacets(this.space.mesh)]
      .filter((facet) => this.conditionOn(facet)?.type === 'value')
      .map((facet) => ({
        facet,
        nodes: nodesOnFacet(this.space, facet).map((node) => this.twin(node)),
        measure: this.onFacet(facet).dx.reduce((a, b) => a + b) + Number.MIN_VALUE,
      }));
    const totals = new Float64Array(nodeCount(this.space));
    for (const { nodes, measure } of fixed) for (const node of nodes) totals[node] += measure;
    for (const { facet, nodes, measure } of fixed) for (const node of nodes) visit(facet, node, measure / totals[node]);
  }

  /** Nothing unless the facet has a natural condition. @param nudge as for `elementForm` */
  private exchange(values: ElementValues, facet: number, state: State, nudge: number): Exchange | undefined {
    const condition = this.conditionOn(facet);
    if (!condition || condition.type === 'value' || condition.type === 'periodic') return undefined;
    const { inflow, transfer } = exchangeAt(values, condition, state, 0);
    const isLinear =
      condition.type !== 'radiation' && !dependsOn('value' in condition ? condition.value : condition.coefficient, 'u');
    if (isLinear || nudge === 0) return { inflow, transfer };
    const nudged = exchangeAt(values, condition, state, nudge);
    for (let q = 0; q < values.count; q++) {
      const u = values.valueOf(state.u, q);
      const slope = ((nudged.transfer[q] - transfer[q]) * u - (nudged.inflow[q] - inflow[q])) / nudge;
      transfer[q] += slope;
      inflow[q] += slope * u;
    }
    return { inflow, transfer };
  }
}
