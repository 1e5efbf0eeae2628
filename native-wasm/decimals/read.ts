/** Reads decimal numbers between blanks. The text must end in a blank, with a byte that is none behind that. */
import { HIGHEST_POWER, powerOfTen, productError } from './exact.ts';

/** Supplied by the caller, for what comes near a tie or lies beyond the exact powers. */
declare function parse(from: usize, to: usize): f64;

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LETTER_E = 101;
const MOST_DIGITS: u64 = 100_000_000_000_000_000;

export let cursor: usize = 0;
/** Whether a word was no plain number. */
export let isOdd = false;

export function moveTo(address: usize): void {
  cursor = address;
  isOdd = false;
}

function byteAt(address: usize): i32 {
  return <i32>load<u8>(address);
}

function isDigit(code: i32): bool {
  return <u32>(code - ZERO) < 10;
}

function nextWord(): usize {
  let at = cursor;
  while (byteAt(at) <= SPACE) at++;
  return at;
}

export function readInteger(): i32 {
  let at = inline.always(nextWord());
  const isNegative = byteAt(at) === MINUS;
  const first = (at += <usize>isNegative);
  let value = 0;
  let code = byteAt(at);
  for (; isDigit(code); code = byteAt(++at)) value = 10 * value + code - ZERO;
  if (code > SPACE || at === first || at - first > 9) isOdd = true;
  cursor = at;
  return isNegative ? -value : value;
}

/** NaN if it cannot be sure of the last bit. */
function quotient(digits: i64, places: i32): f64 {
  if (places < 0 || places > HIGHEST_POWER) return NaN;
  const divisor = powerOfTen(places);
  const whole = <f64>digits;
  const rough = whole / divisor;
  const back = rough * divisor;
  const rest = <f64>(digits - <i64>whole);
  const correction = (whole - back - inline.always(productError(rough, divisor, back)) + rest) / divisor;
  const value = rough + 1.000000001 * correction;
  return value === rough + 0.999999999 * correction ? value : NaN;
}

/** The value of the next eight bytes, or -1 unless all are digits. Pairs are joined, then pairs of pairs, and so on. */
function eightDigits(at: usize): i64 {
  let value = load<u64>(at) ^ 0x3030303030303030;
  if ((value | (value + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0) return -1;
  value = (value * 10 + (value >> 8)) & 0x00ff00ff00ff00ff;
  value = (value * 100 + (value >> 16)) & 0x0000ffff0000ffff;
  return <i64>((value * 10_000 + (value >> 32)) & 0xffffffff);
}

export function readReal(): f64 {
  const start = inline.always(nextWord());
  const isNegative = byteAt(start) === MINUS;
  const first = start + <usize>isNegative;
  let at = first;
  let digits: u64 = 0;
  let isLong = false;
  let point: usize = 0;
  let code: i32;
  for (; ; at++) {
    for (let eight: i64; digits < MOST_DIGITS / 10_000_000 && (eight = inline.always(eightDigits(at))) >= 0; at += 8) {
      digits = 100_000_000 * digits + <u64>eight;
    }
    for (code = byteAt(at); isDigit(code); code = byteAt(++at)) {
      if (digits >= MOST_DIGITS) isLong = true;
      digits = 10 * digits + <u64>(code - ZERO);
    }
    if (code !== POINT || point) break;
    point = at;
  }
  if (at - first === <usize>(point !== 0)) isOdd = true;
  let places = point ? <i32>(at - point) - 1 : 0;
  if ((code | 32) === LETTER_E) {
    code = byteAt(++at);
    const direction = code === MINUS ? 1 : -1;
    if (code === MINUS || code === PLUS) code = byteAt(++at);
    if (!isDigit(code)) isOdd = true;
    let exponent = 0;
    for (; isDigit(code); code = byteAt(++at)) exponent = min(10 * exponent + code - ZERO, 1 << 24);
    places += direction * exponent;
  }
  cursor = at;
  if (code > SPACE) isOdd = true;
  if (isOdd) return 0;
  const size = isLong ? NaN : inline.always(quotient(digits, places));
  const value = isNaN(size) ? parse(start, at) : isNegative ? -size : size;
  if (!isFinite(value)) isOdd = true;
  return value;
}
