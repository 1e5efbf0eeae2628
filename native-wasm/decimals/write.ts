/** Writes numbers as JavaScript does: with the fewest digits that read back as the value. Each returns where it ends. */
import { powerOfTen, productError } from './exact.ts';

/** Supplied by the caller, for what comes near a tie or needs an exponent. */
declare function spell(at: usize, value: f64): usize;

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** Far above the rounding error of the scaled value, in units of its 17th digit. */
const NEAR_TIE = 1e-5;
const LOG10_2 = 0.3010299956639812;

function writeDigits(at: usize, count: usize, value: u32): void {
  for (let to = at + count; to > at; value /= 10) store<u8>(--to, ZERO + (value % 10));
}

export function writeInteger(at: usize, value: i32): usize {
  if (value < 0) store<u8>(at++, MINUS);
  const size = <u32>abs(value);
  let count: usize = 1;
  for (let limit: u64 = 10; <u64>size >= limit; limit *= 10) count++;
  inline.always(writeDigits(at, count, size));
  return at + count;
}

/** The value's 17 digits, of which as many as possible are zeros; or 0 if that is not sure. */
function shortestDigits(size: f64, exponent: i32): i64 {
  const power = powerOfTen(16 - exponent);
  // Half the way to the next number.
  const reach = reinterpret<f64>((reinterpret<u64>(size) & 0x7ff0000000000000) - ((<u64>53) << 52)) * power;
  const scaled = size * power;
  const last = <i64>scaled % 100;
  const exact = <f64>last + inline.always(productError(size, power, scaled));
  for (let unit = 100.0; unit >= 1; unit /= 10) {
    const rounded = unit * nearest(exact / unit);
    const off = abs(rounded - exact);
    if (abs(off - reach) < NEAR_TIE || unit / 2 - off < NEAR_TIE) break;
    if (off < reach) return <i64>scaled - last + <i64>rounded;
  }
  return 0;
}

export function writeReal(at: usize, value: f64): usize {
  if (abs(value) < 1e9 && value === floor(value)) return writeInteger(at, <i32>value);
  const size = abs(value);
  const bits = reinterpret<u64>(size);
  // Below a power of two, the numbers lie closer together than above it.
  if (!(size >= 1e-6 && size < 1e15) || bits << 12 === 0) return spell(at, value);
  let exponent = <i32>floor(<f64>(<i32>(bits >> 52) - 1022) * LOG10_2);
  if (exponent > -6 && size * powerOfTen(16 - exponent) < 1e16) exponent--;
  const digits = inline.always(shortestDigits(size, exponent));
  if (digits < 10_000_000_000_000_000 || digits >= 100_000_000_000_000_000) return spell(at, value);

  if (value < 0) store<u8>(at++, MINUS);
  // The digits go one place to the right, or behind the leading zeros, and the point is put in afterwards.
  const first = at + (exponent < 0 ? 1 - exponent : 1);
  store<u64>(at, 0x3030303030303030);
  inline.always(writeDigits(first, 8, <u32>(digits / 1_000_000_000)));
  inline.always(writeDigits(first + 8, 9, <u32>(digits % 1_000_000_000)));
  for (let i = 0; i <= exponent; i++) store<u8>(at + i, load<u8>(at + i, 1));
  const point = at + max(exponent, 0) + 1;
  store<u8>(point, POINT);
  let end = first + 17;
  while (load<u8>(end - 1) === ZERO) end--;
  return end === point + 1 ? point : end;
}
