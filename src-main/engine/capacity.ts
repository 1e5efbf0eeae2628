/** How many elements a job may have: as many as fit in the machine's memory, and in the 4 GB of a kernel. */
import { InputError } from '../../src-shared/errors.ts';
import type { CellShape } from '../../src-shared/mesh.ts';
import { formatCount } from '../../src-shared/numbers.ts';
import { referenceElement } from './elements/reference.ts';
import { usableMemory } from './threads/helpers.ts';

export type Work = 'meshing' | 'solving';

/** The peak of the whole process, by dimension, as `npm run bench -- scaling` measures it. */
const BYTES_PER_ELEMENT: Readonly<Record<Work, Record<number, number>>> = {
  meshing: { 1: 100, 2: 300, 3: 450 },
  solving: { 1: 500, 2: 1300, 3: 900 },
};
const BYTES_AT_REST = 250e6;
/** So few are always tried. */
const FEWEST = 10_000;

export const kernelLimit = (dimension: number): number => (dimension < 3 ? 20_000_000 : 7_000_000);

/** The memory of solving on an element, over that of a linear simplex. It grows nearly as the element's matrix does. */
export function weightOf(shape: CellShape, order: number): number {
  const { count, dimension } = referenceElement({ shape, order });
  return (count / (dimension + 1)) ** 2.3;
}

const bytesFor = (work: Work, dimension: number, count: number, weight: number): number =>
  BYTES_AT_REST + weight * count * BYTES_PER_ELEMENT[work][dimension];

/** Rounded down to two digits. */
export function elementsThatFit(work: Work, dimension: number, weight = 1): number {
  const room = (usableMemory() - BYTES_AT_REST) / BYTES_PER_ELEMENT[work][dimension] / weight;
  const count = Math.min(Math.max(room, FEWEST), kernelLimit(dimension));
  const unit = 10 ** (Math.floor(Math.log10(count)) - 1);
  return unit * Math.floor(count / unit);
}

const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(2))} GB`;

/** Nothing if it fits. Otherwise the end of a sentence about a count, and the count that would fit. */
export function whyTooMany(work: Work, dimension: number, count: number, weight = 1): string | undefined {
  const [needed, most] = [bytesFor(work, dimension, count, weight), elementsThatFit(work, dimension, weight)];
  if (count <= most || (needed <= usableMemory() && count <= kernelLimit(dimension))) return undefined;
  if (most === kernelLimit(dimension)) return `but the remesher holds at most ${formatCount(most)}`;
  return (
    `which would take about ${gigabytes(needed)} of memory, but this machine has ${gigabytes(usableMemory())} to give; ` +
    `at most ${formatCount(most)} would fit`
  );
}

export function requireCapacity(place: string, work: Work, dimension: number, count: number, weight = 1): void {
  const reason = whyTooMany(work, dimension, count, weight);
  if (reason) throw new InputError(place, `is ${formatCount(count)}, ${reason}`);
}
