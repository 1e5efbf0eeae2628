/**
 * The subscale u' on each cell, Bazile et al. (2018), (17). It has three sources, which add in squares:
 *
 * - the residual R = f - L u_h inside the cell, as tau R (22) or through bubbles (25);
 * - the jump of the diffusive flux across each facet, or its misfit with a natural condition. Half of a jump, and the
 *   whole of a misfit, is spread over the cell like a residual and answered with the same tau;
 * - the part of a prescribed value that a linear facet cannot hold.
 *
 * The paper keeps only the first, which vanishes in conduction without a source.
 */
import { cellCount, type Mesh } from '../../../../src-shared/mesh.ts';
import { range } from '../../elements/block.ts';
import { cellVolumes } from '../../mesh/measures.ts';
import { cellNeighbours, facetSides } from '../../mesh/topology.ts';
import type { EstimatorChoice } from '../../model.ts';
import { spread, type Task } from '../../threads/spread.ts';
import type { Subscales } from '../physics.ts';
import { valueOnFacet, type Boundary } from './boundary.ts';
import { bubbleResponse } from './bubbles.ts';
import { TransportCell } from './cell.ts';
import type { Coefficients, TransportProblem } from './problem.ts';
import { subscaleTau } from './tau.ts';

/** From the residual at the quadrature points, writes the mean square and the peak of u' to `out`. */
export type InteriorResponse = (cell: TransportCell, residual: Float64Array, out: Float64Array, tau: number) => void;

const tauResponse: InteriorResponse = (cell, residual, out, tau) => {
  out[0] = out[1] = 0;
  for (let q = 0; q < residual.length; q++) {
    const subscale = tau * residual[q];
    out[0] += cell.rule.weights[q] * subscale * subscale;
    out[1] = Math.max(out[1], Math.abs(subscale));
  }
};

function interiorResidual(cell: TransportCell, u: Float64Array, residual: Float64Array): void {
  const { corners, vertices, convection, drift, first } = cell;
  for (let q = 0; q < residual.length; q++) {
    let value = u[vertices[0]];
    let transport = 0;
    for (let k = 1; k < corners; k++) {
      const rise = u[vertices[k]] - u[vertices[0]];
      value += cell.rule.points[corners * q + k] * rise;
      transport += (convection[corners * q + k] - drift[k]) * rise;
    }
    residual[q] = cell.source[first + q] - transport - cell.reaction[first + q] * value;
  }
}

interface Given {
  readonly mesh: Mesh;
  readonly coefficients: Coefficients;
  readonly u: Float64Array;
  readonly estimator: EstimatorChoice;
}

/** By cell: the mean square and the peak of u' from the residual, tau, and the flux out through each facet. */
export const interiorTask: Task<Given, Record<'inside' | 'peak' | 'tau' | 'outflow', Float64Array>> = {
  name: 'transport subscales',
  prepare({ mesh, coefficients, u, estimator }, { inside, peak, tau, outflow }) {
    const cell = new TransportCell(mesh);
    const { corners } = cell;
    const respond = estimator === 'tau' ? tauResponse : bubbleResponse(cell);
    const residual = new Float64Array(cell.rule.count);
    const response = new Float64Array(2);
    const visit = (): void => {
      const time = subscaleTau(cell);
      // A cell with no coefficients at all takes no part in the equation.
      if (time === Infinity) return;
      interiorResidual(cell, u, residual);
      respond(cell, residual, response, time);
      inside[cell.index] = response[0];
      peak[cell.index] = response[1];
      tau[cell.index] = time;
      for (let k = 0; k < corners; k++) outflow[corners * cell.index + k] = cell.outflow(u, k);
    };
    return (from, to) => cell.sweep(coefficients, range(from, to), visit);
  },
};

export function estimateSubscales(
  mesh: Mesh,
  problem: TransportProblem,
  boundary: Boundary,
  u: Float64Array,
  estimator: EstimatorChoice,
): Subscales {
  const corners = mesh.dimension + 1;
  const count = cellCount(mesh);
  const volumes = cellVolumes(mesh);
  const [inside, peak, tau, outflow] = [1, 1, 1, corners].map((width) => new Float64Array(width * count));
  spread(
    interiorTask,
    { mesh, coefficients: problem.coefficients, u, estimator },
    { inside, peak, tau, outflow },
    count,
  );

  // The mean square of what comes from the facets.
  const around = new Float64Array(count);
  const neighbours = cellNeighbours(mesh);
  for (let c = 0; c < count; c++) {
    for (let side = corners * c; side < corners * (c + 1); side++) {
      const other = neighbours[side];
      if (other < c) continue;
      let facing = corners * other;
      while (neighbours[facing] !== c) facing++;
      // The two cells answer as resistances in parallel, so that u' is the same on both sides.
      const stiffness = volumes[c] / tau[c] + volumes[other] / tau[other];
      const subscale = (outflow[side] + outflow[facing]) / stiffness;
      around[c] += subscale * subscale;
      around[other] += subscale * subscale;
    }
  }
  const sides = facetSides(mesh);
  for (const facet of boundary.naturalFacets) {
    const side = sides[facet.index];
    const c = Math.floor(side / corners);
    facet.rule.weights.forEach((weight, q) => {
      const misfit = outflow[side] + facet.measure * (facet.inflow[q] - facet.transfer[q] * valueOnFacet(facet, u, q));
      const stiffness = volumes[c] / tau[c] + facet.measure * facet.transfer[q];
      around[c] += weight * (misfit / stiffness) ** 2;
    });
  }
  for (const facet of boundary.fixedFacets) {
    const c = Math.floor(sides[facet.index] / corners);
    facet.rule.weights.forEach((weight, q) => {
      // A quadratic bubble's mean square over the cell, against that over the facet.
      const decay = mesh.dimension / (mesh.dimension + 4);
      around[c] += weight * decay * (facet.value[q] - valueOnFacet(facet, u, q)) ** 2;
    });
  }

  const l2 = new Float64Array(count);
  for (let c = 0; c < count; c++) {
    l2[c] = Math.sqrt(volumes[c] * (inside[c] + around[c]));
    peak[c] = Math.sqrt(peak[c] * peak[c] + corners * around[c]);
  }
  return { l2, peak };
}
