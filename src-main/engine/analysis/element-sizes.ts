/** The sizes of the last mesh's elements, and the constants of Harari and Hughes (1992). */
import type { Analysis, Cell, Series } from '../../../src-shared/analysis.ts';
import { formatCount, formatNumber } from '../../../src-shared/numbers.ts';
import { spanOf } from '../elements/dense.ts';
import { ElementValues } from '../elements/element-values.ts';
import { inverseEstimate, laplacianSize, poincareInBox } from '../elements/inverse-estimates.ts';
import { elementCount } from '../elements/space.ts';
import type { Model } from '../model.ts';
import { subjectOf } from './subject.ts';

/** Each may take an eigenproblem. */
const MOST_SAMPLED = 1000;

export function elementSizes(model: Model): Analysis {
  const { space } = subjectOf(model).equations;
  const { dimension: d, coordinates } = space.mesh;
  const values = new ElementValues(space);
  const [count, corners] = [elementCount(space), values.reference.shape.corners.length];
  const taken = Math.min(count, MOST_SAMPLED);
  const sampled = Array.from({ length: taken }, (_, i) => {
    values.moveTo(Math.floor((i * count) / taken)).at(0);
    const points = Array.from(values.nodes.subarray(0, corners), (node) => [
      ...space.nodes.subarray(d * node, d * (node + 1)),
    ]);
    const diameter = Math.max(
      ...points.flatMap((a) => points.map((b) => Math.hypot(...a.map((x, axis) => x - b[axis])))),
    );
    return { diameter, size: laplacianSize(values), lambda: inverseEstimate(space, values.element) };
  });
  const row = (title: string, of: (own: (typeof sampled)[number]) => number): Cell[] => {
    const sorted = sampled.map(of).sort((a, b) => a - b);
    return [title, sorted[0], sorted[taken >> 1], sorted[taken - 1]];
  };
  const sides = Array.from({ length: d }, (_, axis) => spanOf(coordinates.filter((_, i) => i % d === axis)));
  const sizes = sampled.map(({ size }) => size);
  const diameters = sampled.map(({ diameter }) => diameter);
  const ranked = (label: string, own: number[]): Series => ({
    label,
    x: own.map((_, i) => (i + 0.5) / taken),
    y: own.toSorted((a, b) => a - b),
  });
  return {
    table: {
      columns: ['', 'Least', 'Median', 'Greatest'],
      rows: [
        row('Size h [m]', ({ size }) => size),
        row('Diameter [m]', ({ diameter }) => diameter),
        row('Diameter over h', ({ diameter, size }) => diameter / size),
        row('Inverse estimate, lambda [1/m^2]', ({ lambda }) => lambda),
        row('Constant C = lambda h^2', ({ lambda, size }) => lambda * size ** 2),
      ],
    },
    charts: [
      {
        title: 'Length [m]',
        along: 'Share of the elements',
        logarithmic: true,
        series: [ranked('Size h', sizes), ranked('Diameter', diameters)],
      },
    ],
    notes: [
      `From ${formatCount(taken)} of ${formatCount(count)} elements. On each, the squared norm of the Laplacian is at most lambda times that of the gradient; at order 1 it is 0.`,
      `The Poincare constant of the domain is at most ${formatNumber(poincareInBox(sides), 3)} m^2.`,
    ],
  };
}
