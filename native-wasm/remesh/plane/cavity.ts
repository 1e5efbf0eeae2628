/**
 * Inserts a vertex p in place of an edge ab: a cavity of cells is replaced by a fan about p.
 *
 *        c                c         For p on the edge, the cavity is the edge's two cells. On a curve p lies beside
 *      /   \            / | \       the edge, perhaps beyond many thin cells. Then the cavity grows through every
 *     a-----b    =>    a--p--b      side that p cannot see from within, and the vertices that it swallows are
 *      \   /            \ | /       deleted (Loseille and Menier 2013). It never grows through a labelled facet.
 *        d                d
 */
import { List } from '../common/storage.ts';
import { twiceArea } from './measure.ts';
import {
  addCell,
  addVertex,
  changedIn,
  cornerOf,
  deleteCell,
  FREE,
  freedom,
  head,
  homeOf,
  join,
  markedIn,
  newMark,
  NONE,
  sweep,
  tail,
  track,
  twin,
  valence,
  vertexAt,
  vertexEnd,
  zonesAt,
} from './mesh.ts';

const cavity = new List();
/** For each side of the rim: its tail, head, twin and track, and the label of its cell. */
const rim = new List();
const RIM = 5;

/** The labelled side that stopped the last cavity, or NONE. */
export let obstacle = NONE;

/** The fourth entry of a cell in `twin` is spare, and marks the cavity. */
function enter(cell: i32, mark: i32): void {
  twin[4 * cell + 3] = mark;
  cavity.push(cell);
}

function isInner(side: i32, mark: i32): bool {
  return track[side] === NONE && twin[twin[side] | 3] === mark;
}

function growCavity(edge: i32, p: i32, mayGrow: bool): bool {
  const mark = newMark();
  const other = twin[edge];
  cavity.length = 0;
  rim.length = 0;
  enter(edge >> 2, mark);
  if (other !== NONE) enter(other >> 2, mark);
  for (let i = 0; i < cavity.length; i++) {
    for (let side = 4 * cavity[i], end = side + 3; side < end; side++) {
      if (side === edge || side === other || isInner(side, mark) || twiceArea(tail(side), head(side), p) > 0) continue;
      if (track[side] !== NONE) obstacle = side;
      if (!mayGrow || track[side] !== NONE) return false;
      enter(twin[side] >> 2, mark);
    }
  }
  for (let i = 0; i < cavity.length; i++) {
    for (let side = 4 * cavity[i], end = side + 3; side < end; side++) {
      if (side === edge || side === other || isInner(side, mark)) continue;
      if (markedIn[tail(side)] === mark) return false;
      markedIn[tail(side)] = mark;
      rim.push(tail(side));
      rim.push(head(side));
      rim.push(twin[side]);
      rim.push(track[side]);
      rim.push(vertexAt[side | 3]);
    }
  }
  if (other === NONE) markedIn[tail(edge)] = mark;
  if (markedIn[tail(edge)] !== mark || markedIn[head(edge)] !== mark) return false;
  for (let i = 0; i < cavity.length; i++) {
    for (let corner = 4 * cavity[i], end = corner + 3; corner < end; corner++) {
      if (markedIn[vertexAt[corner]] !== mark && freedom[vertexAt[corner]] !== FREE) return false;
    }
  }
  return true;
}

/** Inserts the vertex that is on trial in slot `vertexEnd`. False, with nothing changed, if it does not fit. */
export function insert(edge: i32, mayGrow: bool): bool {
  obstacle = NONE;
  if (!growCavity(edge, vertexEnd, mayGrow)) return false;
  const a = tail(edge);
  const b = head(edge);
  const onTrack = track[edge];
  const p = addVertex();
  freedom[p] = onTrack === NONE ? FREE : onTrack >> 1;
  changedIn[p] = sweep;

  for (let i = 0; i < cavity.length; i++) {
    for (let corner = 4 * cavity[i], end = corner + 3; corner < end; corner++) {
      valence[vertexAt[corner]] -= 1;
      cornerOf[vertexAt[corner]] = NONE;
    }
  }
  const size = rim.length / RIM;
  while (cavity.length > size) deleteCell(cavity.pop());
  while (cavity.length < size) cavity.push(addCell(homeOf[cavity[0]]));
  for (let i = 0; i < size; i++) {
    const at = 4 * cavity[i];
    const from = rim[RIM * i];
    const to = rim[RIM * i + 1];
    vertexAt[at] = p;
    vertexAt[at + 1] = from;
    vertexAt[at + 2] = to;
    vertexAt[at + 3] = rim[RIM * i + 4];
    join(at, rim[RIM * i + 2], rim[RIM * i + 3]);
    join(at + 2, NONE, from === b ? onTrack : NONE);
    cornerOf[from] = at + 1;
    valence[from] += 1;
    valence[to] += 1;
    changedIn[from] = sweep;
    for (let corner = at; corner < at + 3; corner++) zonesAt[vertexAt[corner]] |= homeOf[cavity[i]];
  }
  for (let i = 0; i < size; i++) {
    const at = 4 * cavity[i];
    const to = vertexAt[at + 2];
    if (cornerOf[to] === NONE) {
      join(at + 1, NONE, onTrack);
      cornerOf[to] = at + 2;
      changedIn[to] = sweep;
    } else join(at + 1, cornerOf[to] + 1, to === a ? onTrack : to === b && onTrack !== NONE ? onTrack ^ 1 : NONE);
  }
  cornerOf[p] = 4 * cavity[0];
  valence[p] = size;
  return true;
}
