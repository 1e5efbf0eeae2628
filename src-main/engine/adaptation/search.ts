/**
 * How many elements each cycle gets when a tolerance decides, and when the loop ends.
 *
 * As with a fixed count, the mesh first settles on few elements. Then the count moves to where the error should meet the
 * tolerance, and settles again if the mesh finds more. An estimate is believed only if the cycle before bears it out.
 */
import type { Assessment } from '../errors/assessment.ts';

/**
 * Of the tolerance. The count aims at `aim`, and a mesh that is better than `lavish` is made coarser. At a singularity the
 * estimate may be half the error, so the run goes on to `enough` while it has room.
 */
const SHARE = { enough: 0.8, aim: 0.65, lavish: 0.35 };
/** The count changes by a factor between these. */
const GROWTH = { least: 1.3, most: 4 };
/** A mesh has settled when a cycle lowers its error, at an equal count, by less than this factor. It may scatter upwards by that for each order. */
const SETTLED = 1.3;
/** The least cycles on the first count, the most on any one, and the most in all. */
const CYCLES = { first: 3, level: 10, atMost: 5, all: 60 };
/** A mesh that is made for a count may have this share more. */
const SLACK = 0.03;

export interface SearchSettings {
  readonly tolerance: number;
  readonly first: number;
  readonly fewest: number;
  readonly most: number;
  /** The error falls as the count to minus this power. */
  readonly rate: number;
  readonly order: number;
  /** Whether a second mesh of the same count may be better than the first. */
  readonly improves: boolean;
  readonly cycles?: number;
}

export class Search {
  elements: number;
  finished = false;
  met = false;
  progress = 0;
  private solves = 0;
  private stays = 0;
  private mayShrink = true;
  private last?: { readonly scaled: number; readonly excess: number; readonly better?: number };
  private readonly most: number;

  constructor(private readonly settings: SearchSettings) {
    this.most = settings.most * (settings.improves ? 1 - SLACK : 1);
    this.elements = Math.min(settings.first, this.most);
  }

  /** Whether the next mesh has as many elements as it may. */
  get full(): boolean {
    return this.elements >= this.most;
  }

  /** @param isExact whether the error is rounding error */
  record({ error, size, bound, better }: Assessment, cells: number, isExact: boolean): void {
    const { tolerance, rate, order, fewest, improves, cycles = CYCLES.all } = this.settings;
    const { last } = this;
    const excess = isExact ? 0 : error / (tolerance * size);
    const scaled = bound * cells ** rate;
    this.last = { scaled, excess, better };
    this.solves++;
    this.stays++;

    const drift = last ? Math.max((scaled / last.scaled) ** (1 / order), last.scaled / scaled) : Infinity;
    const isSettled =
      !improves || isExact || this.stays >= CYCLES.level || (this.solves >= CYCLES.first && drift < SETTLED);
    const agrees = better === undefined || isExact || Math.abs(better - (last?.better ?? NaN)) <= tolerance * size;
    const isBorneOut = last !== undefined && agrees && (isSettled || (last.excess <= 1 && this.solves > CYCLES.first));
    const wanted = cells * (excess / SHARE.aim) ** (1 / rate);
    const shrinks =
      improves && this.mayShrink && !isExact && excess < SHARE.lavish && this.elements > GROWTH.least * fewest;
    const isSpent =
      this.solves >= cycles ||
      (this.full && (!improves || this.stays >= CYCLES.atMost || (isSettled && excess > 2 && this.stays > 1)));
    this.met = excess <= 1 && (isBorneOut || (isSpent && (agrees || !last)));
    this.finished = isSpent || (this.met && !shrinks && (excess <= SHARE.enough || this.full));
    this.progress = this.finished
      ? 1
      : Math.max(this.progress, Math.min(cells / Math.min(wanted, this.most), 1) * (1 - 0.8 ** this.solves) * 0.8);

    if (this.met && shrinks) this.moveTo(Math.max(wanted, this.elements / GROWTH.most, fewest));
    // A mesh that holds the solution exactly may only have missed a small source.
    else if (isExact) this.moveTo(GROWTH.most * cells);
    else if (isSettled && (excess > SHARE.enough || !improves || this.stays > CYCLES.first)) {
      this.mayShrink &&= this.solves <= CYCLES.level && excess > 1 && wanted > GROWTH.most * cells;
      this.moveTo(Math.min(Math.max(wanted, GROWTH.least * cells), GROWTH.most * cells));
    }
  }

  private moveTo(elements: number): void {
    if (Math.min(elements, this.most) !== this.elements) this.stays = 0;
    this.elements = Math.min(elements, this.most);
  }
}
