/** The linear boundary conditions of the transport equation, laid onto linear simplices. */
import type { ScalarField } from '../../../../src-shared/field.ts';
import { vertexCount, type Mesh } from '../../../../src-shared/mesh.ts';
import { Block } from '../../elements/block.ts';
import { simplexRule, type QuadratureRule } from '../../elements/quadrature.ts';
import { facetMeasures } from '../../mesh/measures.ts';
import { outerFacets } from '../../mesh/topology.ts';
import { requireNonNegative } from './signs.ts';
import { winningConditions, type TransportCondition } from './problem.ts';

interface OuterFacet {
  readonly index: number;
  readonly vertices: Int32Array;
  readonly measure: number;
  readonly rule: QuadratureRule;
}

/** The inward flux is inflow - transfer u. Both are given at the quadrature points, and are 0 where insulated. */
export interface NaturalFacet extends OuterFacet {
  readonly inflow: Float64Array;
  readonly transfer: Float64Array;
}

export interface FixedFacet extends OuterFacet {
  /** The prescribed value at the quadrature points. */
  readonly value: Float64Array;
}

export interface Boundary {
  readonly naturalFacets: readonly NaturalFacet[];
  readonly fixedFacets: readonly FixedFacet[];
  /** By vertex; NaN where the value is free. */
  readonly fixed: Float64Array;
}

/** A field at quadrature point q of a facet. */
export function valueOnFacet({ vertices, rule }: OuterFacet, u: Float64Array, q: number): number {
  let value = 0;
  for (let k = 0; k < vertices.length; k++) value += rule.points[vertices.length * q + k] * u[vertices[k]];
  return value;
}

function fixValues(mesh: Mesh, facets: Int32Array, field: ScalarField, fixed: Float64Array): void {
  const { dimension: d } = mesh;
  const vertices = Int32Array.from({ length: d * facets.length }, (_, i) => {
    return mesh.facets[d * facets[Math.floor(i / d)] + (i % d)];
  });
  const points = Float64Array.from({ length: d * vertices.length }, (_, i) => {
    return mesh.coordinates[d * vertices[Math.floor(i / d)] + (i % d)];
  });
  const values = new Float64Array(vertices.length);
  field.evaluate(points, d, vertices.length, values);
  vertices.forEach((vertex, i) => (fixed[vertex] = values[i]));
}

export function layBoundary(mesh: Mesh, conditions: readonly TransportCondition[]): Boundary {
  const { dimension } = mesh;
  const rule = simplexRule(dimension - 1, 4);
  const block = new Block(mesh, 'facets', rule);
  const measures = facetMeasures(mesh);
  const facetAt = (index: number): OuterFacet => {
    const vertices = mesh.facets.subarray(dimension * index, dimension * (index + 1));
    return { index, vertices, measure: measures[index], rule };
  };
  const sample = (field: ScalarField): Float64Array => {
    const values = new Float64Array(block.members.length * rule.count);
    block.sample(field, values);
    return values;
  };
  const part = (values: Float64Array, m: number): Float64Array => values.subarray(rule.count * m, rule.count * (m + 1));

  const winner = winningConditions(conditions);
  const facetsUnder = (condition: TransportCondition | undefined): Int32Array =>
    outerFacets(mesh).filter((facet) => winner.get(mesh.facetLabels[facet]) === condition);

  const zero = new Float64Array(rule.count);
  const naturalFacets = Array.from(facetsUnder(undefined), (index): NaturalFacet => {
    return { ...facetAt(index), inflow: zero, transfer: zero };
  });
  const fixedFacets: FixedFacet[] = [];
  const fixed = new Float64Array(vertexCount(mesh)).fill(NaN);
  for (const condition of conditions) {
    if (condition.type === 'radiation' || condition.type === 'periodic')
      throw new Error(`${condition.type} needs the general elements`);
    const facets = facetsUnder(condition);
    if (condition.type === 'value') fixValues(mesh, facets, condition.value, fixed);
    block.sweep(facets, () => {
      if (condition.type === 'convective') {
        const transfer = sample(condition.coefficient);
        requireNonNegative(condition.coefficient, transfer, block);
        const inflow = sample(condition.ambient).map((ambient, i) => transfer[i] * ambient);
        block.members.forEach((index, m) => {
          naturalFacets.push({ ...facetAt(index), inflow: part(inflow, m), transfer: part(transfer, m) });
        });
        return;
      }
      const values = sample(condition.value);
      block.members.forEach((index, m) => {
        if (condition.type === 'value') fixedFacets.push({ ...facetAt(index), value: part(values, m) });
        else naturalFacets.push({ ...facetAt(index), inflow: part(values, m), transfer: zero });
      });
    });
  }
  return { naturalFacets, fixedFacets, fixed };
}
