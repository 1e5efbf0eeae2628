/**
 * The alpha-algorithm of Bonet Chaple, section 4.1: the least upwinding for which the 2 x 2 block of the matrix at two
 * neighbouring nodes has real eigenvalues. It is the root of their signed discriminant, over the real part squared if
 * gamma is 1.
 */
import type { RootFinder } from '../../../../../src-shared/project/methods.ts';

const TOLERANCE = 1e-10;
const MOST_STEPS = 200;
/** Bisection hands over to the secant method at this width. */
const HANDOVER = 1e-2;

/** Every iterate, the root last. */
export function upwindRoots(peclet: number, finder: RootFinder): number[] {
  if (!(peclet > 1)) return [0];
  if (finder === 'formula' || peclet === Infinity) return [1 - 1 / peclet];
  const isScaled = finder.endsWith('scaled');
  // In units of Pe^2, so that nothing overflows.
  const real = (alpha: number): number => 1 / peclet + alpha;
  const f = (alpha: number): number => (1 - real(alpha) ** 2) / (isScaled ? real(alpha) ** 2 : 1);
  const slope = (alpha: number): number => -2 * real(alpha) ** (isScaled ? -3 : 1);

  const iterates = [finder === 'newton' ? 0 : 0.5];
  const last = (): number => iterates[iterates.length - 1];
  if (finder.startsWith('bisection')) {
    for (let width = 0.25; width > (finder === 'bisection' ? TOLERANCE : HANDOVER); width /= 2) {
      iterates.push(last() + Math.sign(f(last())) * width);
    }
    if (finder === 'bisection') return iterates;
  }
  for (let step = 0, change = Infinity; Math.abs(change) > TOLERANCE && step < MOST_STEPS; step++) {
    const [alpha, before = alpha + HANDOVER] = iterates.slice(-2).reverse();
    const derivative = finder.startsWith('newton') ? slope(alpha) : (f(alpha) - f(before)) / (alpha - before);
    change = -f(alpha) / derivative || 0;
    // The root lies between 0 and 1, and below 0 the scaled function has a pole.
    iterates.push(alpha + change < 0 ? alpha / 2 : alpha + change);
  }
  return iterates;
}
