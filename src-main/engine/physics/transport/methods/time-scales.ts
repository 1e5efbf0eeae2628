/** The choices of tau for SU, SUPG and GLS. Most are those that Yilmaz (2016) lists in appendix B. */
import type { TauChoice } from '../../../../../src-shared/project/methods.ts';
import { inverseEstimate, laplacianSize } from '../../../elements/inverse-estimates.ts';
import type { TransportPoint } from '../general/point.ts';
import { upwindingPerPeclet } from '../tau.ts';
import { streamlineAt, type Streamline } from './survey.ts';

/** coth Pe - 1/Pe */
export const upwinding = (peclet: number): number => (peclet === Infinity ? 1 : peclet * upwindingPerPeclet(peclet));

/** h/(2|b|) and h^2/(4 K). Either may be infinite. */
const scales = ({ speed, length, diffusion }: Streamline): number[] => [
  length / (2 * speed),
  length ** 2 / (4 * diffusion),
];

export const TIME_SCALES: Readonly<
  Record<Exclude<TauChoice, 'auto' | 'harari-hughes'>, (along: Streamline) => number>
> = {
  optimal(along) {
    const [carried, spread] = scales(along);
    return along.peclet > 1 ? carried * upwinding(along.peclet) : spread * upwindingPerPeclet(along.peclet);
  },
  'shakib-hughes': (along) => scales(along).reduce((carried, spread) => 1 / Math.hypot(1 / carried, 3 / spread)),
  codina: (along) => scales(along).reduce((carried, spread) => 1 / (1 / carried + 1 / spread)),
  bubble: (along) => (along.peclet >= 3 ? scales(along)[0] * (1 - 1 / along.peclet) : (2 * scales(along)[1]) / 9),
  'raymond-garder': (along) => (2 * scales(along)[0]) / Math.sqrt(15),
  yilmaz: (along) => scales(along)[1] / 3,
  upwind: (along) => scales(along)[0],
};

/**
 * min(h/(2|b|), m H^2/(4 K)) with m = min(1/3, 2/C), where the size H and the constant C = lambda H^2 of the inverse
 * estimate are those of Harari and Hughes (1992). Both stay sharp on a stretched element.
 */
function inverseEstimateTau(point: TransportPoint): () => number {
  const { values } = point;
  let [element, area] = [-1, 0];
  return () => {
    if (element !== values.element) {
      element = values.element;
      area = Math.min(laplacianSize(values) ** 2 / 12, 1 / (2 * inverseEstimate(values.space, element)));
    }
    const greatest = Math.max(...point.diffusion);
    return Math.min(scales(streamlineAt(point))[0], area / greatest);
  };
}

/** Returns tau at the point's present place. It is 0 where the formula has no finite value. */
export function timeScale(choice: TauChoice, point: TransportPoint): () => number {
  if (choice === 'auto') return () => point.standardTau;
  const formula =
    choice === 'harari-hughes' ? inverseEstimateTau(point) : (): number => TIME_SCALES[choice](streamlineAt(point));
  return () => {
    const tau = formula();
    return Number.isFinite(tau) ? tau : 0;
  };
}
