/** Reads a project's geometry alone, so that it can be shown whatever is wrong or missing elsewhere. */
import { statSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type { Attachments, Job } from '../../src-shared/messages.ts';
import { geometrySchema } from '../../src-shared/project/geometry.ts';
import { projectSchema, type Project } from '../../src-shared/project/schema.ts';
import { readProjectText } from '../../src-shared/project/text.ts';
import { planGeometry, type GeometryPlan } from '../engine/project/geometry.ts';
import { Reader } from '../engine/project/reader.ts';
import { digestOf } from './digest.ts';

export interface GeometryDraft {
  readonly plan: GeometryPlan;
  /** Equal for equal domains, their groups aside. */
  readonly key: string;
  /** Equal for equal groups. */
  readonly groupsKey: string;
}

const entriesOf = (value: unknown): [string, unknown][] =>
  Object.entries(typeof value === 'object' ? (value ?? {}) : {});

/** Those entries of a record that its schema accepts. */
const soundPart = (schema: { safeParse(value: unknown): { success: boolean } }, record: unknown): object =>
  Object.fromEntries(entriesOf(record).filter((entry) => schema.safeParse(Object.fromEntries([entry])).success));

/** The files of its stem count too: a `.node` beside an `.ele`. */
const attachedStamp = (attachments: Attachments, file: string): string[] =>
  Object.keys(attachments)
    .filter((other) => parse(other).name === parse(file).name)
    .sort()
    .map((other) => digestOf(attachments[other]));

function stamp({ path: project, attachments = {} }: Job, file: string): unknown {
  if (Object.hasOwn(attachments, file)) return attachedStamp(attachments, file);
  const path = resolve(dirname(project), file);
  try {
    const { mtimeMs, size } = statSync(path);
    return [path, mtimeMs, size];
  } catch {
    return path;
  }
}

/** Nothing where the geometry itself is at fault. */
export function draftGeometry(job: Job): GeometryDraft | 'empty' | undefined {
  const { text, path } = job;
  let data: Record<string, unknown>;
  try {
    data = Object.fromEntries(entriesOf(readProjectText(text, path)));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const given = Object.fromEntries(entriesOf(data.geometry));
  const groups = soundPart(geometrySchema.shape.groups, given.groups);
  const geometry = geometrySchema.safeParse({ ...given, groups }).data;
  if (!geometry) return undefined;
  if (!geometry.shapes?.length && !geometry.file && !geometry.grid) return 'empty';

  const parameters = soundPart(projectSchema.shape.parameters, data.parameters);
  const definitions = soundPart(projectSchema.shape.definitions, data.definitions);
  const reader = new Reader({ parameters, definitions } as Project, []);
  const plan = planGeometry(reader, geometry);
  let faulty = reader.errors.some(({ place }) => place.startsWith('geometry'));
  const key = JSON.stringify([plan.recipe, geometry.file && stamp(job, geometry.file)], (_, value) => {
    faulty ||= Number.isNaN(value);
    return value;
  });
  return faulty ? undefined : { plan, key, groupsKey: JSON.stringify(groups) };
}
