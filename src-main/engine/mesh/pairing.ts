/** Finds the two cells at each facet, by filing it under its lowest vertex when it is first met. */

export interface Pairing {
  /** As `cellNeighbours` has them. Where more than two cells share a facet, they do not all lead back. */
  readonly neighbours: Int32Array;
  /** Whether no facet has more than two cells, and those two run round it in opposite ways. */
  readonly isSound: boolean;
}

export function pairSides(cells: Int32Array, corners: number, vertices: number): Pairing {
  const neighbours = new Int32Array(cells.length).fill(-1);
  const latest = new Int32Array(vertices).fill(-1);
  // A side, its highest vertex with its sense, its middle vertex, and the entry before it. Untouched pages cost nothing.
  const entries = new Int32Array(4 * cells.length);
  let faults = 0;
  for (let cell = 0, at = 0, filed = 0; at < cells.length; cell++, at += corners) {
    for (let k = 0; k < corners; k++) {
      const a = cells[at + (k === 0 ? 1 : 0)];
      const b = corners === 2 ? a : cells[at + (k <= 1 ? 2 : 1)];
      const c = corners < 4 ? b : cells[at + (k === 3 ? 2 : 3)];
      const lowest = Math.min(a, b, c);
      const highest = Math.max(a, b, c);
      const middle = corners === 3 ? 0 : a ^ b ^ c;
      const sense = (k ^ ((b - a) >> 31) ^ (corners === 3 ? 0 : ((c - a) ^ (c - b)) >> 31)) & 1;
      let entry = latest[lowest];
      while (entry >= 0 && (entries[entry + 1] >> 1 !== highest || entries[entry + 2] !== middle))
        entry = entries[entry + 3];
      if (entry >= 0) {
        const other = entries[entry];
        faults |= (neighbours[other] + 1) | ((entries[entry + 1] ^ sense ^ 1) & 1);
        neighbours[at + k] = (other / corners) | 0;
        neighbours[other] = cell;
        continue;
      }
      entries[filed] = at + k;
      entries[filed + 1] = 2 * highest + sense;
      entries[filed + 2] = middle;
      entries[filed + 3] = latest[lowest];
      latest[lowest] = filed;
      filed += 4;
    }
  }
  return { neighbours, isSound: faults === 0 };
}
