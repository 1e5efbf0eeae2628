/**
 * Flat arrays in linear memory. Nothing is freed: a memory serves one job, and goes with it.
 *
 * Several instances may share the memory, one on each thread. Each has its own variables, and its own objects on its
 * own part of the runtime's heap. Only what is made by the `common` functions, as a module starts, is one for all.
 */

/** Supplied by the caller of a kernel that has threads: 0 for the leading instance, and up to 7 for the others. */
declare const memberNumber: i32;
export const member = ASC_FEATURE_THREADS ? memberNumber : 0;

const PAGE: u64 = 65536;
const COMMON_BYTES: usize = 1 << 14;
const HEAP_BYTES: usize = 1 << 17;
/** Above all the heaps. */
const FLOOR: u64 = 20 * PAGE;

/** Every instance's heap starts at one address, so a first block of its own size takes it past those of the others. */
let commonEnd = (heap.alloc(COMMON_BYTES + HEAP_BYTES * <usize>member) + 63) & ~63;

/** Zeroed bytes, on their own line of the cache. */
export function commonBytes(bytes: usize): usize {
  const start = commonEnd;
  commonEnd = (start + bytes + 63) & ~63;
  return start;
}

const taken = commonBytes(8);

/** Zeroed bytes. They come from above the runtime's heap, whose blocks are limited to 1 GB; aborts when none are left. */
export function allocate(bytes: u64): usize {
  const size = (bytes + 63) & ~63;
  let start = FLOOR;
  if (ASC_FEATURE_THREADS) start += atomic.add<u64>(taken, size);
  else {
    start += load<u64>(taken);
    store<u64>(taken, load<u64>(taken) + size);
  }
  const pages = <i32>min((start + size) / PAGE + 1, 1 << 20);
  // Growing is slow, and untouched pages cost nothing.
  if (pages > memory.size() && memory.grow(pages - memory.size() + 64) < 0) abort();
  return <usize>start;
}

/** An array of records of `stride` entries each. Indices count entries and are not checked. */
@final
export class Column<T> {
  data: usize = 0;
  capacity: i32 = 0;

  constructor(readonly stride: i32 = 1) {}

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(this.data + <usize>index * sizeof<T>());
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(this.data + <usize>index * sizeof<T>(), value);
  }

  /** Makes room for `records` records and keeps the contents. Returns their address. */
  reserve(records: i32): usize {
    if (records <= this.capacity) return this.data;
    const bytes = <u64>this.stride * sizeof<T>();
    const capacity = max(records, 2 * this.capacity);
    const data = allocate(bytes * capacity);
    memory.copy(data, this.data, <usize>(bytes * this.capacity));
    this.capacity = capacity;
    return (this.data = data);
  }

  /** As `reserve`, for contents that are about to be overwritten. */
  reserveAnew(records: i32): void {
    if (records <= this.capacity) return;
    this.capacity = 0;
    this.reserve(records);
  }

  /** Record i becomes what record order[i] was, for i below `count`. */
  gather(order: Column<i32>, count: i32): void {
    const data = this.data;
    const size = <usize>this.stride * sizeof<T>();
    const bytes = size * count;
    let to = reserveSpare(<u64>size * this.capacity);
    for (let i = 0; i < count; i++) {
      let from = data + size * order[i];
      const end = from + size;
      if (size % 16 === 0) for (; from < end; from += 16, to += 16) v128.store(to, v128.load(from));
      else for (; from < end; from += sizeof<T>(), to += sizeof<T>()) store<T>(to, load<T>(from));
    }
    memory.copy(this.data, spare.data, bytes);
  }
}

export function commonColumn<T>(stride: i32): Column<T> {
  const address = commonBytes(offsetof<Column<T>>());
  store<i32>(address, stride, offsetof<Column<T>>('stride'));
  return changetype<Column<T>>(address);
}

const spare = new Column<f64>();

/** Makes room at once to gather a column of this size, so that no smaller room is taken first and then wasted. */
export function reserveSpare(bytes: u64): usize {
  return spare.reserve(<i32>(bytes / 8) + 1);
}

/** A list of indices that grows as needed. */
@final
export class List {
  private readonly items: Column<i32> = new Column<i32>();
  length: i32 = 0;

  @inline
  @operator('[]')
  get(index: i32): i32 {
    return this.items[index];
  }

  @inline
  push(value: i32): void {
    if (this.length === this.items.capacity) this.items.reserve(this.length + 256);
    this.items[this.length++] = value;
  }

  /** Empties it, and returns the address from which so many values may be written. `length` then takes them in. */
  @inline
  restart(count: i32): usize {
    if (count > this.items.capacity) this.items.reserve(count + 256);
    this.length = 0;
    return this.items.data;
  }

  @inline
  get data(): usize {
    return this.items.data;
  }

  @inline
  pop(): i32 {
    return this.items[--this.length];
  }
}

export function commonList(): List {
  const address = commonBytes(offsetof<List>());
  store<usize>(address, changetype<usize>(commonColumn<i32>(1)), offsetof<List>('items'));
  return changetype<List>(address);
}
