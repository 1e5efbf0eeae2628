/**
 * SUPG for a system of species on linear simplices, written as products of tensors: Paz et al. (2012), (13) to (19).
 * With p, q for nodes, k, l for axes and the other letters for species, the residual is R_a = JR[a,q,r] U[q,r] - S_a, and
 *
 *   JR[a,q,r]    = A[k,a,r] gN[k,q] + C[a,r] N[q]
 *   J[m,p,r,q]   = N[p] JR[m,q,r] + gN[k,p] D[k,l,m,r] gN[l,q] + gN[k,p] A[k,m,n] tau[n,a] JR[a,q,r]
 *   load[m,p]    = N[p] S[m] + gN[k,p] A[k,m,n] tau[n,a] S[a]
 */
import type { Mesh } from '../../../../src-shared/mesh.ts';
import type { TauChoice } from '../../../../src-shared/project/methods.ts';
import { ElementValues } from '../../elements/element-values.ts';
import { simplexShape } from '../../elements/reference.ts';
import { nodeCount, straightSpace } from '../../elements/space.ts';
import { Product } from '../../tensors/product.ts';
import { Tensor } from '../../tensors/tensor.ts';
import type { Task } from '../../threads/spread.ts';
import { Sampler, TransportPoint } from '../transport/general/point.ts';
import { timeScale } from '../transport/methods/time-scales.ts';
import { requireNonNegative } from '../transport/signs.ts';
import type { SpeciesSystem } from './system.ts';

/** The labels of (18) and (19), with gN by axis and then by node, and the species first in the result. */
const LABELS = {
  carried: [
    [-1, 1, 3],
    [-1, 2],
  ],
  reacting: [[1, 3], [2]],
  galerkin: [[2], [1, 4, 3]],
  spreading: [
    [-1, 2],
    [-1, -2, 1, 3],
    [-2, 4],
  ],
  upwind: [
    [-1, 2],
    [-1, 1, -2],
    [-2, -3],
    [-3, 4, 3],
  ],
  supply: [[2], [1]],
  upwindSupply: [[-1, 2], [-1, 1, -2], [-2, -3], [-3]],
};

interface Given {
  readonly mesh: Mesh;
  readonly system: SpeciesSystem;
  /** Nothing for plain Galerkin. */
  readonly tau?: TauChoice;
}

/** The matrix and the load of each cell, laid out as in `LocalSystem`. */
export const speciesTask: Task<Given, { matrices: Float64Array; loads: Float64Array }> = {
  name: 'species assembly',
  prepare({ mesh, system: { problems, reactions }, tau: choice }, { matrices, loads }) {
    const values = new ElementValues(straightSpace(mesh, simplexShape(mesh.dimension), 1));
    const [{ dimension: d, size: n }, s] = [values, problems.length];
    const state = { u: new Float64Array(nodeCount(values.space)), time: 0 };
    const points = problems.map(({ coefficients }) => new TransportPoint(values, coefficients, false));
    const taus = points.map((point) => (choice ? timeScale(choice, point) : (): number => 0));
    const sampler = new Sampler(values);
    const rates = reactions.map(() => sampler.buffer());

    const [N, gN] = [new Tensor([n], values.basis), new Tensor([d, n], values.gradients)];
    const [A, D, C, tau, S] = [[d, s, s], [d, d, s, s], [s, s], [s, s], [s]].map((shape) => new Tensor(shape));
    const [JR, J, load] = [
      [s, n, s],
      [s, n, s, n],
      [s, n],
    ].map((shape) => new Tensor(shape));
    const [carried, reacting, galerkin, spreading, upwind, supply, upwindSupply] = Object.values(LABELS).map(
      (labels) => new Product(labels),
    );

    function fillCoefficients(q: number): void {
      C.data.fill(0);
      reactions.forEach(({ from, to, share }, i) => {
        C.data[(s + 1) * from] += rates[i][q];
        if (to !== undefined) C.data[s * to + from] -= share * rates[i][q];
      });
      points.forEach((point, m) => {
        const diagonal = (s + 1) * m;
        point.at(q, C.data[diagonal]);
        for (let k = 0; k < d; k++) A.data[s * s * k + diagonal] = point.flow[k];
        for (let k = 0; k < d * d; k++) D.data[s * s * k + diagonal] = point.diffusion[k];
        tau.data[diagonal] = taus[m]();
        S.data[m] = point.source;
      });
    }

    return (first, end) => {
      for (let cell = first; cell < end; cell++) {
        values.moveTo(cell);
        for (const point of points) point.sample(state);
        reactions.forEach(({ rate }, i) => {
          sampler.sample(rate, rates[i]);
          requireNonNegative(rate, rates[i], values);
        });
        J.data.fill(0);
        load.data.fill(0);
        for (let q = 0; q < values.count; q++) {
          const dx = values.dx[q];
          values.at(q);
          fillCoefficients(q);
          JR.data.fill(0);
          carried.addTo(JR, 1, A, gN);
          reacting.addTo(JR, 1, C, N);
          galerkin.addTo(J, dx, N, JR);
          spreading.addTo(J, dx, gN, D, gN);
          upwind.addTo(J, dx, gN, A, tau, JR);
          supply.addTo(load, dx, N, S);
          upwindSupply.addTo(load, dx, gN, A, tau, S);
        }
        matrices.set(J.data, J.data.length * cell);
        loads.set(load.data, load.data.length * cell);
      }
    };
  },
};
