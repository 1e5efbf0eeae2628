import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLANK_TABLE, readPlainTable, writePlainTable } from '../../src-main/formats/decimals.ts';

const column = (reals) => ({ ...BLANK_TABLE, rows: reals.length, realCount: 1, reals, realStride: 1 });
const textOf = (table) => Array.from(writePlainTable(table), (piece) => new TextDecoder().decode(piece)).join('');

function read(words) {
  const reals = new Float64Array(words.length);
  return readPlainTable(`${words.join(' ')}\nEnd`, 0, column(reals)) < 0 ? undefined : [...reals];
}

const seeded = { seed: 7, numRuns: 100_000 };
const usual = fc
  .tuple(fc.integer(), fc.nat(), fc.integer({ min: -18, max: 8 }), fc.integer({ min: 1, max: 21 }))
  .map(([a, b, exponent, digits]) => Number(((a + b / 2 ** 31) * 10 ** exponent).toPrecision(digits)));
const values = [
  ...fc.sample(usual, seeded),
  ...fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { ...seeded, numRuns: 5000 }),
];
for (let exponent = -8; exponent < 18; exponent++) {
  for (const factor of [1, 1 - 2 ** -53, 1 - 2 ** -52, 1 + 2 ** -52]) values.push(Number(`1e${exponent}`) * factor);
}

test('a number is written as String writes it', () => {
  const lines = textOf(column(Float64Array.from(values))).split('\n');
  expect(values.filter((value, i) => lines[i] !== String(value))).toEqual([]);
});

test.each([15, 16, 17, 19, 30])('a number of %i digits is read as Number reads it', (digits) => {
  const words = values.map((value, i) => (i % 2 ? value.toPrecision(digits) : value.toExponential(digits - 1)));
  const finite = words.filter((word) => Number.isFinite(Number(word)));
  const found = read(finite);
  expect(finite.filter((word, i) => !Object.is(found[i], Number(word)))).toEqual([]);
});

test('a value half way between two numbers goes to the even one', () => {
  const words = ['9007199254740993', '9007199254740995', '4503599627370496.5', '4503599627370497.5', '.5', '5.', '-0'];
  expect(read(words)).toEqual(words.map(Number));
});

test.each(['-', '.', '1e', '1e+', '1.2.3', '1,5', '1d3', '0x10', '1e999', '1#', 'nan'])('%s is not plain', (word) => {
  expect(read(['1', word])).toBeUndefined();
});

test('vertex numbers and labels come back from their text, across many windows', () => {
  const rows = 50_000;
  const nodes = Int32Array.from({ length: 3 * rows }, (_, i) => (i * 7919) % 10 ** (i % 10));
  const labels = Int32Array.from({ length: rows }, (_, i) => 20 - (i % 40));
  const text = textOf({ ...BLANK_TABLE, rows, nodeCount: 3, nodes, labels });
  expect(text.startsWith('1 10 39 20\n')).toBe(true);
  const back = { ...BLANK_TABLE, rows, nodeCount: 3, nodes: nodes.map(() => 0), labels: labels.map(() => 0) };
  expect(readPlainTable(text, 0, back)).toBe(text.length - 1);
  expect([back.nodes.join(), back.labels.join()]).toEqual([nodes.join(), labels.join()]);
});
