/** The order in which a mesh of any dimension is brought to its metric. */

/** Edges between these metric lengths count as unit edges. */
export const SHORT: f64 = Math.SQRT1_2;
export const LONG: f64 = Math.SQRT2;

/** Sweeps over a mesh. Each visits only what has changed since it last ran, and those that count return their changes. */
export abstract class Sweeps {
  abstract cellCount(): i32;
  /** True once a split has been refused because the mesh has as many cells as it may. */
  abstract isFull(): bool;
  /** How many edges outside FAR_SHORT and FAR_LONG have been split or collapsed so far. */
  abstract farChanges(): i32;
  abstract splitBoundary(longerThan: f64): i32;
  abstract split(longerThan: f64): i32;
  /** No collapse makes an edge longer than `longest`, unless it replaces one that was longer still. */
  abstract collapse(shorterThan: f64, longest: f64): i32;
  /** @param regularity how much shape a swap may give up for a more regular number of neighbours */
  abstract swap(regularity: f64): void;
  /** @param leastStep the shortest move that is worth making, as a share of an edge */
  abstract smooth(leastStep: f64): void;
  /** Splits and collapses until each neighbourhood has the cells that its metric volume asks for. */
  abstract balance(): i32;
  /** Whether each large run of cells has about the count that its metric volume asks for. */
  abstract isBalanced(): bool;
  /** Works on the worst cells only, and never makes the worst worse. */
  abstract polish(): i32;
  /** Drops what was deleted and gives neighbours nearby numbers. */
  abstract renumber(): void;
}

/** Edges outside these lengths need more than one split or collapse. */
export const FAR_SHORT = 0.4;
export const FAR_LONG = 2.0;

/** A round halves the long edges, and a coordinate has 53 bits. */
const MOST_ROUNDS = 100;
const MOST_FINE_ROUNDS = 12;
const CALM_ROUNDS = 2;
/** A mesh with no more than one edge to change for so many cells fits its metric already, and is only smoothed. */
const FITTING = 1000;
const LAST_SPLITS = 3;
const POLISH_ROUNDS = 8;

/** While the mesh is far from its metric, the limits are so far apart that no split undoes a collapse. */
const ROUGH_SHORT = 0.6;
const ROUGH_LONG = 1.5;
/** Later they lie within the unit range. The edges that they catch are at irregular vertices, which this dissolves. */
const FINE_SHORT = 0.75;
const FINE_LONG = 1.38;
/** Smoothing takes up what a collapse leaves beyond the unit range. */
export const LONGEST_MADE = 1.55;
/** In cotangents for each step towards regular vertices. An edge between equilateral cells has 1.15. */
const REGULARITY = 0.7;
const ROUGH_STEP = 0.1;
const FINE_STEP = 0.02;

/** Brings all edges near unit length, however far from it they start. */
function approach(mesh: Sweeps): void {
  // Walls come first: few cells are yet in the way of a vertex that has to reach a curve.
  for (let round = 0; round < MOST_ROUNDS && mesh.splitBoundary(ROUGH_LONG) > 0; round++) mesh.swap(0);
  let unnumbered = 0;
  let largest = 0;
  // Changes that left the count where it was. In a metric that no mesh can follow, they would go on for ever.
  let idle = 0;
  for (let round = 0; round < MOST_ROUNDS && idle < 2000 + mesh.cellCount() / 2 && !mesh.isFull(); round++) {
    const before = mesh.cellCount();
    const farBefore = mesh.farChanges();
    let changes = mesh.collapse(ROUGH_SHORT, LONGEST_MADE);
    if (changes > before / 100) mesh.swap(0);
    changes += mesh.split(ROUGH_LONG);
    if (mesh.farChanges() === farBefore) break;
    mesh.swap(0);
    // Smoothing is the dearest step, and the next round undoes much of it.
    if (round & 1) mesh.smooth(ROUGH_STEP);

    const count = mesh.cellCount();
    if (count < largest + largest / 50 && count > before - before / 50) idle += changes + count / 100;
    largest = max(largest, count);
    unnumbered += changes;
    if (unnumbered > count / 3) {
      mesh.renumber();
      unnumbered = 0;
    }
  }
}

function relax(mesh: Sweeps, regularity: f64): void {
  mesh.swap(regularity);
  mesh.smooth(FINE_STEP);
}

function resize(mesh: Sweeps): i32 {
  return mesh.collapse(FINE_SHORT, LONGEST_MADE) + mesh.split(FINE_LONG);
}

/** Meets the cell count and lets the cells settle into a regular pattern. */
function settle(mesh: Sweeps, resized: i32): void {
  let unnumbered = mesh.cellCount();
  for (let round = 0, calm = 0, last = i32.MAX_VALUE; round < MOST_FINE_ROUNDS && calm < CALM_ROUNDS; round++) {
    let changes = round === 0 ? resized : resize(mesh);
    unnumbered += changes;
    if (unnumbered > mesh.cellCount() / 16) {
      mesh.renumber();
      unnumbered = 0;
    }
    const balanced = mesh.balance();
    unnumbered += balanced;
    changes += balanced;
    // Where the metric turns faster than straight edges can follow, the changes never die down.
    if (changes <= mesh.cellCount() / 40 || changes > last - last / 6) calm++;
    relax(mesh, REGULARITY);
    // After the last round, more relaxing follows anyway.
    if (calm < CALM_ROUNDS) relax(mesh, REGULARITY);
    last = changes;
  }
}

/** False when the mesh would need more cells than it may have. */
export function adapt(mesh: Sweeps): bool {
  const before = mesh.cellCount();
  approach(mesh);
  if (mesh.isFull()) return false;
  const resized = resize(mesh);
  const changes = abs(mesh.cellCount() - before) + mesh.farChanges() + resized;
  const fits = changes < before / FITTING && mesh.isBalanced();
  if (fits) relax(mesh, REGULARITY);
  else {
    settle(mesh, resized);
    relax(mesh, 0);
  }
  // An edge that is too long costs accuracy; one that is too short only costs a cell.
  for (let round = 0; round < LAST_SPLITS && mesh.split(ROUGH_LONG) > 0;) round++;
  relax(mesh, 0);
  for (let round = 0; round < POLISH_ROUNDS && mesh.polish() > 0;) round++;
  if (!fits) mesh.renumber();
  return !mesh.isFull();
}
