/** Expressions of more than u: its gradient, and the other fields of a solution. They are evaluated at the nodes. */
import { isDataInput } from '../../../src-shared/expressions/graph.ts';
import { AXES } from '../../../src-shared/expressions/program.ts';
import type { ScalarField } from '../../../src-shared/field.ts';
import { ElementValues } from '../elements/element-values.ts';
import { referenceElement, simplexShape } from '../elements/reference.ts';
import { elementCount, straightSpace, type Space } from '../elements/space.ts';
import type { Solution } from '../physics/physics.ts';

/** The names of the components of the gradient, as fields and in expressions. */
export const GRADIENT_FIELDS = AXES.map((axis) => `dud${axis}`);

export const otherInputs = ({ inputs = new Set() }: ScalarField): string[] =>
  [...inputs].filter((name) => ![...AXES, 't', 'u'].includes(name) && !isDataInput(name));

/** At each node, the plain mean of the gradients in the elements that have it. */
function averagedGradient(space: Space, u: Float64Array): Float64Array[] {
  const reference = referenceElement(space);
  const values = new ElementValues(space, reference.tabulate(reference.nodes));
  const [counts, ...sums] = [0, 1, 2, 3].map(() => new Float64Array(u.length));
  const gradient = new Float64Array(values.dimension);
  for (let element = 0; element < elementCount(space); element++) {
    values.moveTo(element).nodes.forEach((node, k) => {
      values.at(k);
      values.gradientOf(u, gradient);
      gradient.forEach((slope, axis) => (sums[axis][node] += slope));
      counts[node]++;
    });
  }
  return sums.map((sum) => sum.map((value, node) => value / counts[node]));
}

/** The expression that is u. */
export const ITSELF: ScalarField = {
  place: '',
  constant: undefined,
  evaluate: (_points, _dimension, count, out, fields) => out.set(fields?.u.subarray(0, count) ?? []),
};

/** The solution with the values of an expression in the place of u. A derivative's name ends in its axis. */
export function derivedSolution(solution: Solution, of: ScalarField): Solution {
  const { mesh, u, others = {}, space = straightSpace(mesh, simplexShape(mesh.dimension), 1) } = solution;
  let averaged: Float64Array[] | undefined;
  const derivative = (axis: number): Float64Array =>
    others[GRADIENT_FIELDS[axis]] ?? (averaged ??= averagedGradient(space, u))[axis];
  const fields = otherInputs(of).map((name) => [
    name,
    Object.hasOwn(others, name) ? others[name] : derivative(AXES.indexOf(name.slice(-1))),
  ]);
  const values = new Float64Array(u.length);
  of.evaluate(space.nodes, mesh.dimension, u.length, values, { ...Object.fromEntries(fields), u });
  return { ...solution, u: values };
}
