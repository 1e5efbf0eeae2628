/** Medit's ASCII form. */
import { Scanner } from '../scanner.ts';
import { decodeText, opening } from '../text.ts';
import type { MeditSource } from './source.ts';

/** Room for comments before the header. */
const PREAMBLE = 8192;

export const isAsciiMedit = (bytes: Uint8Array): boolean =>
  /^(MeshVersionFormatted|Dimension)\s+\d/i.test(opening(bytes, PREAMBLE).replace(/#.*/g, '').trimStart());

export function asciiSource(bytes: Uint8Array, fileName: string): MeditSource {
  const text = decodeText(bytes, fileName);
  const scanner = new Scanner(text, fileName);
  /** Comments at the end follow this place. */
  let last = 0;
  return {
    variant: 'ASCII',
    integer: (what) => scanner.integer(what),
    setting: (what) => scanner.integer(what),
    real: (what) => scanner.real(what),
    plainTable: (table, accept) => scanner.plainTable(table, accept),
    fail: (reason) => scanner.fail(reason),
    bookmark: () => scanner.bookmark(),
    count: (what, integers, reals) => scanner.count(what, integers + reals),
    section() {
      const word = scanner.word();
      return word === '' || word.toLowerCase() === 'end' ? undefined : word;
    },
    close(keyword) {
      last = scanner.mark;
      if (scanner.atNumber()) scanner.fail(`the section ${keyword} holds more numbers than its count allows for`);
    },
    tail: () => text.slice(last),
  };
}
