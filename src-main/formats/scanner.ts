/** Reads words and numbers from a text in free layout, where `#` opens a comment. Only errors count lines. */
import { InputError } from '../../src-shared/errors.ts';
import { isLongTable, readPlainTable, type PlainTable } from './decimals.ts';

const [SPACE, QUOTE, HASH, PLUS, MINUS, ZERO, NINE] = [...' "#+-09'].map((letter) => letter.charCodeAt(0));
const NO_BREAK_SPACE = 0xa0;
/** Keeps the reading of a file that has no line breaks linear. */
const LONGEST_LINE = 1024;
const FORTRAN_REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[dD]([+-]?\d+)|([+-]\d{3}))$/;

const isBlank = (code: number): boolean => code <= SPACE || code === NO_BREAK_SPACE;

export class Scanner {
  /** Where the last word read, or the one just looked at, starts. */
  mark = 0;
  private at = 0;

  constructor(
    private readonly text: string,
    readonly fileName: string,
  ) {}

  fail(reason: string, offset = this.mark): never {
    const { text } = this;
    const last = Math.min(offset, text.trimEnd().length);
    let line = 1;
    for (let at = text.indexOf('\n'); at >= 0 && at < last; at = text.indexOf('\n', at + 1)) line++;
    throw new InputError(`${this.fileName}:${line}`, reason);
  }

  /** Moves on to the next word, if there is one. */
  more(): boolean {
    const { text } = this;
    let { at } = this;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === HASH) at = this.lineEnd(at) - 1;
      else if (!isBlank(code)) break;
    }
    this.mark = this.at = at;
    return at < text.length;
  }

  /** The next word, or a quoted text with its quotes; empty at the end. */
  word(): string {
    if (!this.more()) return '';
    const { text, mark } = this;
    let at = mark + 1;
    if (text.charCodeAt(mark) === QUOTE) {
      while (at < text.length && text[at] !== '\n' && text.charCodeAt(at++) !== QUOTE);
    } else {
      while (at < text.length && !isBlank(text.charCodeAt(at)) && text.charCodeAt(at) !== HASH) at++;
    }
    this.at = at;
    return text.slice(mark, at);
  }

  /** The text up to the end of the line, or up to `stop` if that comes first, without the blanks around it. */
  restOfLine(stop?: RegExp): string {
    const [line] = this.text.slice(this.at, this.at + LONGEST_LINE).split('\n', 1);
    const length = stop?.exec(line)?.index ?? line.length;
    this.at += length;
    return line.slice(0, length).trim();
  }

  /** Whether the next word starts as a number does. */
  atNumber(): boolean {
    return this.more() && '0123456789+-.'.includes(this.text[this.at]);
  }

  /** @param what names the number in an error: `a vertex number` */
  integer(what: string): number {
    this.more();
    const { text, mark } = this;
    const first = text.charCodeAt(mark);
    const digits = first === MINUS || first === PLUS ? mark + 1 : mark;
    let value = 0;
    let at = digits;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < ZERO || code > NINE) break;
      value = 10 * value + (code - ZERO);
    }
    if (at > digits && at - digits < 10 && (at === text.length || text.charCodeAt(at) <= SPACE)) {
      this.at = at;
      return first === MINUS ? 0 - value : value;
    }
    value = this.real(what);
    if (value !== (value | 0)) this.unexpected(what, text.slice(mark, this.at));
    return value;
  }

  real(what: string): number {
    const word = this.word();
    let value = Number(word);
    if (Number.isNaN(value)) value = Number(word.replace(FORTRAN_REAL, '$1e$2$3'));
    // JavaScript also takes nothing at all, 0x10 and 0b10 for numbers.
    if (word === '' || (word.charCodeAt(1) > NINE && /^0[box]/i.test(word))) value = NaN;
    if (!Number.isFinite(value)) this.unexpected(what, word);
    return value;
  }

  /** Reads a long table at once if it holds only plain numbers, and `accept` then agrees. Otherwise it stays put. */
  plainTable(table: PlainTable, accept = (): boolean => true): boolean {
    const end = isLongTable(table.rows) ? readPlainTable(this.text, this.at, table) : -1;
    if (end < 0 || !accept()) return false;
    this.mark = Math.max(end - 1, this.mark);
    this.at = end;
    return true;
  }

  /** The length of a table, refused before any memory is set aside if the rest of the text cannot hold it. */
  count(what: string, width: number): number {
    const count = this.integer(`the number of ${what}`);
    if (count < 0) this.fail(`the number of ${what} is negative`);
    if (2 * count * width > this.text.length - this.at) {
      this.fail(`${count} ${what} are announced, but the file is too short for them; it may have been cut off`);
    }
    return count;
  }

  /** Where a word starts that comes `words` after the offset. For errors that are found after reading. */
  offsetAfter(offset: number, words: number): number {
    const scanner = new Scanner(this.text, this.fileName);
    scanner.at = offset;
    for (let i = 0; i <= words; i++) scanner.word();
    return scanner.mark;
  }

  /** For errors that are found after reading: fails at the word that comes `words` after the present place. */
  bookmark(): (words: number, reason: string) => never {
    const { at } = this;
    return (words, reason) => this.fail(reason, this.offsetAfter(at, words));
  }

  private lineEnd(from: number): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }

  private unexpected(what: string, word: string): never {
    if (word === '') this.fail(`the file ends where ${what} should follow; it may have been cut off`);
    const hint = /^[+-]?\d+,\d/.test(word) ? '; decimals take a point, not a comma' : '';
    this.fail(`expected ${what}, but found "${word.slice(0, 40)}"${hint}`);
  }
}
