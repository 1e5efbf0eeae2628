/** The schemas of the values that recur in a project, and the notes from which the window makes its forms. */
import * as z from 'zod';

// Otherwise zod generates its parsers as code, which the window's content security policy forbids.
z.config({ jitless: true });

/** What `.meta()` may say of a key, or of a member of a union. */
export interface Notes {
  readonly title?: string;
  readonly description?: string;
  /** `length` or `temperature`, which the project's `units` choose, or else an SI unit such as `W/(m*K)`. */
  readonly unit?: string;
  /** A choice of method, which most users never need. */
  readonly advanced?: boolean;
  readonly widget?: 'boundaries' | 'regions' | 'outputs' | 'species' | 'vector' | 'paragraph' | 'hidden';
  /** Shown in an empty field: what holds when the key is left out. */
  readonly fallback?: string;
  /** The values of an enum in plain words. */
  readonly choices?: Readonly<Record<string, string>>;
  /** In TeX: the key's letter in the equation, and the equation that an object stands for. */
  readonly symbol?: string;
  readonly equation?: string;
}

export const quantity = z.union([z.number(), z.string()], { error: 'a number, or an expression in quotes' });

export const vector = z.array(quantity).meta({ widget: 'vector' });

/** A vector that may vary, and so may come from data. */
export const vectorField = z
  .union([vector, z.string()], { error: 'a list in [ ] with one entry per axis, or the name of a vector under "data"' })
  .meta({ widget: 'vector' });

export const tensor = z.union([quantity, z.array(vector)], {
  error: 'a number, an expression in quotes, or a matrix such as [[2, 0], [0, 1]]',
});

export const label = z.string().min(1);

export const boundaryNames = z
  .array(label)
  .min(1)
  .describe("Names of outer boundary: a shape (`plate`), a part of one (`plate.xmin`), a file's group, or `*` for all.")
  .meta({ title: 'Boundaries', widget: 'boundaries' });
