/** The time scales of a cell: tau = h/(2|b|) (coth Pe - 1/Pe), Bazile et al. (2018), (12) and (13). */
import type { TransportCell } from './cell.ts';

/** (coth Pe - 1/Pe) / Pe, which is finite at Pe = 0. */
export function upwindingPerPeclet(peclet: number): number {
  if (peclet < 0.05) return 1 / 3 - (peclet * peclet) / 45 + (2 * peclet ** 4) / 945;
  return ((peclet > 20 ? 1 : 1 / Math.tanh(peclet)) - 1 / peclet) / peclet;
}

/** The inverse of tau, from the rates at which convection and diffusion cross the cell, whose ratio is Pe. */
const combinedRate = (convection: number, diffusion: number): number =>
  diffusion > 0 ? diffusion / upwindingPerPeclet(convection / diffusion) : convection;

/** 2|b|/h, with h the length of the cell along the flow. */
export function crossingRate({ corners, meanConvection }: TransportCell): number {
  let rate = 0;
  for (let k = 0; k < corners; k++) rate += Math.abs(meanConvection[k]);
  return rate;
}

/** 4 K/h^2 in 1D; here it counts all directions. */
export function diffusionRate({ corners, conduction }: TransportCell): number {
  let rate = 0;
  for (let k = 0; k < corners; k++) rate += 2 * conduction[(corners + 1) * k];
  return rate;
}

/** The diffusivity along the flow, over the square of the speed. */
export function spreadingTime(b: Float64Array, diffusion: Float64Array): number {
  const d = b.length;
  let along = 0;
  let square = 0;
  for (let i = 0; i < d; i++) {
    square += b[i] * b[i];
    for (let j = 0; j < d; j++) along += b[i] * diffusion[d * i + j] * b[j];
  }
  return along / square / square;
}

/**
 * The paper's tau with h along the flow, but never above w^2/(6 K), with w the cell's least width. A cell that lies
 * along the flow inside a layer is ruled by the diffusion across it, which the residual of a linear cell cannot see:
 * the full tau there makes the method first order. A square cut in two is just not affected.
 */
export function supgTau(cell: TransportCell): number {
  const { corners, conduction } = cell;
  const rate = crossingRate(cell);
  if (rate === 0) return 0;
  let across = 0;
  for (let k = 0; k < corners; k++) across = Math.max(across, conduction[(corners + 1) * k]);
  return streamlineTau(rate, spreadingTime(cell.meanFlow, cell.diffusion), across, cell.meanReaction);
}

/** @param across K/w^2 */
export function streamlineTau(rate: number, spreading: number, across: number, reaction: number): number {
  const inverse = Math.max(combinedRate(rate, spreading * rate * rate), 6 * across);
  return 1 / Math.sqrt(inverse * inverse + reaction * reaction);
}

/**
 * The size of the subscale per unit residual, (20). Diffusion acts in every direction, with or without a flow, so here
 * Pe compares the rates of convection and diffusion over the whole cell. With no flow this is h^2/(12 K) in 1D.
 */
export function subscaleTau(cell: TransportCell): number {
  const inverse = combinedRate(crossingRate(cell), diffusionRate(cell));
  return 1 / Math.sqrt(inverse * inverse + cell.meanReaction * cell.meanReaction);
}
