/** Where the cycles of a run are kept. */
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { ComputationError } from '../../src-shared/errors.ts';
import type { KeptCycle } from '../../src-shared/messages.ts';

export interface CycleStore {
  /** Throws a ComputationError if there is no room. The cycles that it has stay. */
  append(cycle: KeptCycle): void;
  get(index: number): KeptCycle | undefined;
  /** Gives back all memory and disk. */
  close(): void;
}

/** Some 8 cycles of 500,000 tetrahedra. */
const MEMORY_BYTES = 200e6;
/** What a sample of a line takes as plain arrays, roughly. */
const SAMPLE_BYTES = 100;

function bytesOf({ mesh, elements, fields, indicator, outputs }: KeptCycle): number {
  const arrays = [...Object.values(mesh), ...Object.values(elements ?? {}), ...Object.values(fields), indicator].filter(
    ArrayBuffer.isView,
  );
  const samples = outputs.reduce((sum, { value }) => sum + (typeof value === 'number' ? 0 : value.values.length), 0);
  return arrays.reduce((sum, array) => sum + array.byteLength, SAMPLE_BYTES * samples);
}

/** Records in one temporary file. */
class ScratchFile {
  private readonly folder = mkdtempSync(join(tmpdir(), 'subscale-cycles-'));
  private readonly descriptor = openSync(join(this.folder, 'cycles'), 'wx+', 0o600);
  /** Record i lies between offsets i and i + 1. */
  private readonly offsets = [0];

  constructor() {
    // An open file outlives its name. Without one, the system takes it back however this process ends.
    this.removeFolder();
  }

  append(bytes: Uint8Array): void {
    const start = this.offsets[this.offsets.length - 1];
    for (let at = 0; at < bytes.length;) at += writeSync(this.descriptor, bytes, at, bytes.length - at, start + at);
    this.offsets.push(start + bytes.length);
  }

  get(index: number): Uint8Array {
    const bytes = new Uint8Array(this.offsets[index + 1] - this.offsets[index]);
    const count = readSync(this.descriptor, bytes, 0, bytes.length, this.offsets[index]);
    if (count < bytes.length) throw new ComputationError('The temporary file of earlier cycles has been cut short.');
    return bytes;
  }

  close(): void {
    closeSync(this.descriptor);
    this.removeFolder();
  }

  private removeFolder(): void {
    try {
      rmSync(this.folder, { recursive: true, force: true });
    } catch {
      // Some systems refuse while the file is open. It is tried again on closing.
    }
  }
}

/** The latest cycles in memory, as many as fit and always the last, and the earlier ones on disk. */
export class SpillingStore implements CycleStore {
  private recent: KeptCycle[] = [];
  private bytes = 0;
  private spilled = 0;
  private file?: ScratchFile;

  constructor(private readonly mostBytes = MEMORY_BYTES) {}

  append(cycle: KeptCycle): void {
    const bytes = bytesOf(cycle);
    while (this.recent.length > 0 && this.bytes + bytes > this.mostBytes) this.spillOldest();
    this.recent.push(cycle);
    this.bytes += bytes;
  }

  get(index: number): KeptCycle | undefined {
    if (index < 0 || index >= this.spilled) return this.recent[index - this.spilled];
    return this.file && (deserialize(this.file.get(index)) as KeptCycle);
  }

  close(): void {
    this.file?.close();
    this.file = undefined;
    this.recent = [];
    this.bytes = this.spilled = 0;
  }

  private spillOldest(): void {
    try {
      (this.file ??= new ScratchFile()).append(serialize(this.recent[0]));
    } catch (error) {
      const cause = (error as NodeJS.ErrnoException).code ?? String(error);
      throw new ComputationError(`Earlier cycles cannot be kept in ${tmpdir()} (${cause}). Make room, and continue.`);
    }
    this.bytes -= bytesOf(this.recent[0]);
    this.recent.shift();
    this.spilled++;
  }
}
