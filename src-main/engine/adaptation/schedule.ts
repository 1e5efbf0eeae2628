/**
 * How many cells each cycle gets, and when the loop ends.
 *
 * A layer is found by degrees: each cycle can thin the cells on it only a few times over. That search is done on small
 * meshes, where it is cheap, and the count rises only once a level has settled. Meshes of different sizes are compared
 * by estimate x cells^rate, which is constant on a family of equally good meshes.
 */

/** The first level, by dimension: enough cells to notice the features of most problems. */
export const FIRST_LEVEL: Readonly<Record<number, number>> = { 1: 100, 2: 1500, 3: 5000 };
/** The largest ratio between the counts of two levels. */
const GROWTH = 4;
/** A level has settled when a cycle changes that product by less than this share. */
const CHANGE = { early: 0.12, final: 0.03 };
/** The most cycles at one level. */
const PATIENCE = { early: 15, final: 12 };

export class Schedule {
  /** True once the full count has stopped changing. */
  settled = false;
  private readonly levels: number[] = [];
  private level = 0;
  private solves = 0;
  /** The scaled estimates at this level. */
  private history: number[] = [];
  private previous = Infinity;
  private spent = 0;

  /**
   * @param fewest what the geometry alone needs; no level starts below it
   * @param cycles exactly this many solves, if given
   * @param rate the estimate falls as the count to minus this power
   * @param scatter of the estimate between like meshes, over that of the L2 error of linear elements
   */
  constructor(
    private readonly dimension: number,
    elements: number,
    fewest: number,
    private readonly cycles?: number,
    private readonly rate = 2 / dimension,
    private readonly scatter = 1,
  ) {
    const span = Math.max(elements / Math.max(FIRST_LEVEL[dimension], fewest), 1);
    const steps = span < 2 ? 0 : Math.ceil(Math.log(span) / Math.log(GROWTH));
    for (let i = steps; i > 0; i--) this.levels.push(elements / span ** (i / steps));
    this.levels.push(elements);
    this.keepPace();
  }

  /** The count for the next mesh. */
  get elements(): number {
    return this.levels[this.level];
  }

  get full(): boolean {
    return this.level === this.levels.length - 1;
  }

  get finished(): boolean {
    if (this.cycles !== undefined) return this.solves >= this.cycles;
    return this.settled || (this.full && this.history.length >= PATIENCE.final);
  }

  /** The share of the work that is done, counted in cells, with three cycles expected at each level to come. */
  get progress(): number {
    if (this.finished) return 1;
    const ahead =
      this.cycles === undefined
        ? 3 * this.levels.slice(this.level + 1).reduce((sum, count) => sum + count, 0) +
          Math.max(3 - this.history.length, 1) * this.elements
        : (this.cycles - this.solves) * this.levels[this.levels.length - 1];
    return this.spent / (this.spent + ahead);
  }

  /** Takes in a finished cycle. An estimate of 0 says that the solution is exact. */
  record(estimate: number, cells: number): void {
    const scaled = (estimate ** (1 / this.rate) * cells) ** (2 / this.dimension / this.scatter);
    const steady = Math.abs(1 - scaled / this.previous) < CHANGE.early * Math.max(this.history.length / 3, 1);
    this.previous = scaled;
    this.history.push(scaled);
    this.spent += this.elements;
    this.solves++;
    const first = this.level === 0;
    if (this.full) this.settled = estimate === 0 || this.hasSettled(CHANGE.final, first ? 2 : 1);
    else if (estimate === 0) this.riseTo(this.levels.length - 1);
    else if (first ? this.hasSettled(CHANGE.early, 1) && this.history.length > 3 : steady) this.riseTo(this.level + 1);
    else if (this.history.length >= PATIENCE.early) this.riseTo(this.level + 1);
    this.keepPace();
  }

  /** The last `quiet` cycles and the one before them agree. The bar drops with time, since small meshes scatter. */
  private hasSettled(change: number, quiet: number): boolean {
    const { history } = this;
    const lately = history.slice(-quiet - 1);
    return (
      history.length > quiet &&
      Math.max(...lately) < (1 + change * Math.max(history.length / 3, 1)) * Math.min(...lately)
    );
  }

  /** With a fixed number of cycles, rises in time to spend the last few at the full count. */
  private keepPace(): void {
    if (this.cycles === undefined) return;
    const atFull = Math.min(Math.ceil(this.cycles / 4), 3);
    const level = this.levels.length - 1 - Math.max(this.cycles - this.solves - atFull, 0);
    if (level > this.level) this.riseTo(level);
  }

  private riseTo(level: number): void {
    this.level = level;
    this.history = [];
  }
}
