/** What one time step does to a wave on equal linear lines: Yilmaz (2016), chapters 4 and 5. */
import type { Complex } from '../algebra/spectrum.ts';

export interface StepNumbers {
  /** v dt / h */
  readonly courant: number;
  /** k dt / h^2 */
  readonly fourier: number;
  /** tau v / h, which is 0 for Galerkin. */
  readonly upwinding: number;
  /** Absent for BDF2. */
  readonly theta?: number;
}

const over = ([a, b]: Complex, [c, d]: Complex): Complex => [
  (a * c + b * d) / (c * c + d * d),
  (b * c - a * d) / (c * c + d * d),
];

/** (5.1) and (5.3). @param phase the wave's angle from node to node */
export function amplification({ courant, fourier, upwinding: s, theta }: StepNumbers, phase: number): Complex {
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  const [x, y] = over([2 * (fourier + s * courant) * (1 - cos), courant * sin], [(2 + cos) / 3, -s * sin]);
  if (theta !== undefined) return over([1 - (1 - theta) * x, (theta - 1) * y], [1 + theta * x, theta * y]);
  // The larger root of (3 + 2z) g^2 - 4 g + 1.
  const [size, angle] = [Math.hypot(1 - 2 * x, 2 * y) ** 0.5, Math.atan2(-2 * y, 1 - 2 * x) / 2];
  return over([2 + size * Math.cos(angle), size * Math.sin(angle)], [3 + 2 * x, 2 * y]);
}

/** (4.10) and (4.11), at rising phases: the damping and the speed, each over the true one. */
export function waveRatios(
  numbers: StepNumbers,
  phases: readonly number[],
): { damping: number; speed: number; left: number }[] {
  let turned = 0;
  return phases.map((phase) => {
    const [x, y] = amplification(numbers, phase);
    const angle = -Math.atan2(y, x);
    turned = angle + 2 * Math.PI * Math.round((turned - angle) / (2 * Math.PI));
    const left = Math.hypot(x, y);
    return {
      left,
      damping: -Math.log(left) / (numbers.fourier * phase ** 2),
      speed: turned / (numbers.courant * phase),
    };
  });
}

/** Theorem 5.1: the longest stable step, as a multiple of the present one. */
export function stableMultiple({ courant, fourier, upwinding, theta = 1 }: StepNumbers): number {
  if (theta >= 0.5) return Infinity;
  return (
    Math.min(1 / (6 * (fourier + upwinding * courant)), courant > 0 ? (2 * fourier) / courant ** 2 : Infinity) /
    (1 - 2 * theta)
  );
}
