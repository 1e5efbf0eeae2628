/** Lists of records. */
import { Column } from '../remesh/common/storage.ts';

/** A growing list of sides or vertices. */
@final
export class Stack<T> {
  private readonly items: Column<usize> = new Column<usize>();
  length: i32 = 0;

  @inline
  @operator('[]')
  get(index: i32): T {
    return changetype<T>(this.items[index]);
  }

  @inline
  push(item: T): void {
    if (this.length === this.items.capacity) this.items.reserve(this.length + 256);
    this.items[this.length++] = changetype<usize>(item);
  }

  /** The address from which so many more items may be written. `endAt` then takes them in. */
  @inline
  extend(count: i32): usize {
    if (this.length + count > this.items.capacity) this.items.reserve(this.length + count + 256);
    return this.items.data + 4 * <usize>this.length;
  }

  @inline
  endAt(address: usize): void {
    this.length = <i32>((address - this.items.data) >> 2);
  }
}
