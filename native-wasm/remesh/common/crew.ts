/**
 * Shares a sweep over a mesh among threads, with a result that does not depend on their number.
 *
 * The mesh is cut into 1, 2, 4 or 8 zones, by its size alone. A task has a set of zones within its reach, and leaves
 * what it cannot do inside them to its parent, which starts when both its children have ended:
 *
 *                  6              Tasks that may run at one time have no zone in common, so their order has no
 *             4         5         effect. The last task reaches everything.
 *           0   1     2   3
 */
import { commonBytes, commonList, List } from './storage.ts';

export const MOST_ZONES = 8;
export const EVERYWHERE: u8 = 0xff;
const MOST_TASKS = 2 * MOST_ZONES - 1;

/** Tasks are handed out by tickets, which count on from one sweep to the next. */
const nextTicket = commonBytes(4);
const lastTicket = commonBytes(4);
/** By task: the last ticket of the sweep in which it last ended. */
const ended = commonBytes(4 * MOST_TASKS);
const hasFailed = commonBytes(4);
const CLOSED = -1;

@unmanaged
class Orders {
  work: usize;
  zones: i32;
  firstTicket: i32;
  pages: i32;
}
const orders = changetype<Orders>(commonBytes(offsetof<Orders>()));
const counts = commonBytes(4 * MOST_TASKS);
const leftOver = new StaticArray<List>(MOST_TASKS);
for (let i = 0; i < MOST_TASKS; i++) leftOver[i] = commonList();

/** The task at hand: its zones, from the first to before the end, and the same as bits. */
export let firstZone = 0;
export let endZone = 1;
export let reach: u8 = EVERYWHERE;
/** Whether it has no children. */
export let isLeaf = true;
let task = 0;

/** What the task at hand leaves to its parent. */
export function deferred(): List {
  return leftOver[task];
}

/** What child 0 or 1 has left to it. */
export function inherited(child: i32): List {
  return leftOver[2 * (task - orders.zones) + child];
}

function awaitEnd(other: i32, last: i32): void {
  for (let seen: i32; (seen = atomic.load<i32>(ended + 4 * other)) !== last;) {
    if (atomic.load<i32>(hasFailed)) abort();
    atomic.wait<i32>(ended + 4 * other, seen, 100_000_000);
  }
}

function perform(ticket: i32, last: i32): void {
  const zones = orders.zones;
  task = ticket - orders.firstTicket;
  isLeaf = task < zones;
  firstZone = endZone = task;
  while (firstZone >= zones) firstZone = 2 * (firstZone - zones);
  while (endZone >= zones) endZone = 2 * (endZone - zones) + 1;
  endZone++;
  const bits: i32 = (1 << endZone) - (1 << firstZone);
  reach = endZone - firstZone === zones ? EVERYWHERE : <u8>bits;
  if (!isLeaf) for (let child = 0; child < 2; child++) awaitEnd(2 * (task - zones) + child, last);
  deferred().length = 0;
  // An instance learns that another has grown the memory only some time later, or when it asks for more.
  if (memory.size() < atomic.load<i32>(changetype<usize>(orders), offsetof<Orders>('pages'))) memory.grow(0);
  store<i32>(counts + 4 * task, changetype<() => i32>(orders.work)());
  notePages();
  atomic.store<i32>(ended + 4 * task, last);
  atomic.notify(ended + 4 * task);
}

function notePages(): void {
  const at = changetype<usize>(orders) + offsetof<Orders>('pages');
  for (let known: i32; (known = atomic.load<i32>(at)) < memory.size();) atomic.cmpxchg<i32>(at, known, memory.size());
}

/** Returns the last ticket that it knows to be taken. */
function takeTasks(): i32 {
  while (true) {
    const last = atomic.load<i32>(lastTicket);
    const ticket = atomic.load<i32>(nextTicket);
    if (ticket >= last) return last;
    if (atomic.cmpxchg<i32>(nextTicket, ticket, ticket + 1) === ticket) perform(ticket, last);
  }
}

/** Runs `work` as each task, and returns the sum of what it returns. Only the leading thread calls this. */
export function shareOut(zones: i32, work: () => i32): i32 {
  const tasks = 2 * zones - 1;
  const last = load<i32>(lastTicket) + tasks;
  orders.work = changetype<usize>(work);
  orders.zones = zones;
  orders.firstTicket = last - tasks;
  notePages();
  atomic.store<i32>(lastTicket, last);
  if (zones > 1) atomic.notify(lastTicket);
  takeTasks();
  awaitEnd(tasks - 1, last);
  if (memory.size() < orders.pages) memory.grow(0);
  firstZone = 0;
  endZone = zones;
  reach = EVERYWHERE;
  let sum = 0;
  for (let i = 0; i < tasks; i++) sum += load<i32>(counts + 4 * i);
  return sum;
}

/** What every other thread does, until `dismiss` is called. */
export function assist(): void {
  for (let last: i32; (last = takeTasks()) !== CLOSED;) atomic.wait<i32>(lastTicket, last, -1);
}

/** @param failed whether a task was broken off, so that whoever waits for it has to give up too */
export function dismiss(failed: bool): void {
  if (failed) atomic.store<i32>(hasFailed, 1);
  atomic.store<i32>(lastTicket, CLOSED);
  atomic.notify(lastTicket);
}
