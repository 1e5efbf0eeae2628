/** Parsers for the values of options. Commander adds the option's name to their errors. */
import { InvalidArgumentError } from 'commander';

export type Setting = [key: string, value: string];

export function parsePath(text: string): string {
  if (text === '') throw new InvalidArgumentError('The path is empty.');
  return text;
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is from 0 to 65535.');
  return Number(text);
}

export function parseElements(text: string): number {
  const count = Number(text);
  if (!Number.isInteger(count) || count < 1)
    throw new InvalidArgumentError('The count must be a whole number above 0.');
  return count;
}

export function parseThreads(text: string): number {
  const count = Number(text);
  if (!Number.isInteger(count) || count < 1 || count > 1024)
    throw new InvalidArgumentError('The count is from 1 to 1024.');
  return count;
}

export function parseGradation(text: string): number {
  const factor = Number(text);
  if (!(factor > 1 && factor < Infinity)) throw new InvalidArgumentError('The factor must be a number above 1.');
  return factor;
}

export function parseSetting(text: string, earlier: Setting[] = []): Setting[] {
  const at = text.indexOf('=');
  const key = text.slice(0, Math.max(at, 0)).trim();
  if (key === '') throw new InvalidArgumentError('Write KEY=VALUE, such as adaptation.elements=5000.');
  return [...earlier, [key, text.slice(at + 1)]];
}
