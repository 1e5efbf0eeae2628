/**
 * The error of one output, as a tensor field. That error is the operator between what the elements miss of the solution
 * and of the adjoint, a(u - u_h, z - z_h). So its density is about
 *
 *   eta = |L z'| |u'| + |L u'| |z'|,
 *
 * with u' = (e^T Q_u e)^((p+1)/2) on an edge e, and L u' from the same Q_u (Power et al. 2006; Loseille et al. 2010).
 * Each product gives its shape to the sum, which is then scaled so that eta = (e^T Q e)^p.
 */
import { vertexCount } from '../../../src-shared/mesh.ts';
import { dot } from '../elements/dense.ts';
import { ElementValues } from '../elements/element-values.ts';
import { referenceElement } from '../elements/reference.ts';
import { elementCount } from '../elements/space.ts';
import type { Adjoint } from '../errors/assessment.ts';
import { cellVolumes } from '../mesh/measures.ts';
import type { OperatorScale } from '../physics/equations.ts';
import { elementMeasures, recoverDerivatives } from './derivatives.ts';
import { quadraticForm, tensorSize } from './tensor.ts';

/** What an element's convection and reaction weigh against its diffusion, as for the parabola on an interval. */
const [CONVECTION, REACTION] = [0.25, 0.08];
/** The stabilisation adds |b . grad z| |u'|: in full where the residual cannot see the diffusion, and otherwise it mostly cancels. */
const UPWINDING = { linear: 1, higher: 0.1 };

/** |L v'| over (e^T Q e)^((p-1)/2). @param square e^T Q e */
function residualOf({ diffusion, flow, reaction }: OperatorScale, q: Float64Array, at: number, square: number): number {
  const d = flow.length;
  let conduction = 0;
  for (let i = 0, e = at; i < d; i++) {
    for (let j = 0; j <= i; j++, e++)
      conduction += q[e] * (diffusion[d * i + j] + (i === j ? 0 : diffusion[d * j + i]));
  }
  const along = Math.max(quadraticForm(d, q, at, flow), 0);
  return Math.max(conduction, 0) + CONVECTION * Math.sqrt(along * square) + REACTION * Math.abs(reaction) * square;
}

/** For simplices. At the vertices, up to a factor. */
export function goalErrorModel({ space, u, z, operatorScale }: Adjoint): Float64Array {
  const { mesh, order: p, elementToNode, nodes } = space;
  const d = mesh.dimension;
  const size = tensorSize(d);
  const { count, shape } = referenceElement(space);
  const tensors = [u, z].map((field) => recoverDerivatives(space, field).shapes);
  const model = new Float64Array(size * vertexCount(mesh));
  const [densities, visits] = [0, 1].map(() => new Float64Array(vertexCount(mesh)));
  const edges = shape.edges.map(() => new Float64Array(d));
  const values = new ElementValues(space, referenceElement(space).table(1));
  const slope = new Float64Array(d);
  const [squares, residuals] = [new Float64Array(2), new Float64Array(2)];
  for (let element = 0; element < elementCount(space); element++) {
    const corners = elementToNode.subarray(count * element, count * element + d + 1);
    const operator = operatorScale(element);
    const turn = elementMeasures(space)[element] / cellVolumes(mesh)[element];
    values.moveTo(element).at(0);
    values.gradientOf(z, slope);
    const upwinding = turn * (p === 1 ? UPWINDING.linear : UPWINDING.higher) * Math.abs(dot(operator.flow, slope));
    shape.edges.forEach(([a, b], k) => {
      for (let i = 0; i < d; i++) edges[k][i] = nodes[d * corners[b] + i] - nodes[d * corners[a] + i];
    });
    for (const v of corners) {
      for (let f = 0; f < 2; f++) {
        squares[f] = 0;
        for (const edge of edges)
          squares[f] += Math.max(quadraticForm(d, tensors[f], size * v, edge), 0) / edges.length;
        residuals[f] = turn * residualOf(operator, tensors[f], size * v, squares[f]);
      }
      const growth = (squares[0] * squares[1]) ** ((p - 1) / 2);
      for (let f = 0; f < 2; f++) {
        const weight = growth * residuals[1 - f] + (f === 0 ? upwinding * squares[0] ** ((p - 1) / 2) : 0);
        densities[v] += weight * squares[f];
        for (let e = size * v; e < size * (v + 1); e++) model[e] += weight * tensors[f][e];
      }
      visits[v]++;
    }
  }
  return model.map((sum, e) => {
    const v = Math.floor(e / size);
    return densities[v] > 0 ? (sum / visits[v]) * (densities[v] / visits[v]) ** (1 / p - 1) : 0;
  });
}
