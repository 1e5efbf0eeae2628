/** Which edits matter to a run. Two projects with the same fingerprint give the same numbers. */
import { createHash } from 'node:crypto';
import { InputError } from '../../src-shared/errors.ts';
import type { Strategy } from '../../src-shared/messages.ts';
import { isObject, valueAt } from '../../src-shared/project/navigation.ts';
import type { Path } from '../../src-shared/project/place.ts';
import type { Project } from '../../src-shared/project/schema.ts';
import { readProjectText } from '../../src-shared/project/text.ts';
import { validateProject } from '../../src-shared/project/validate.ts';

export interface Fingerprint {
  /** Of all that decides the exact solution. A section that is not named below counts here. */
  readonly problem: string;
  /** Of how that solution is approached. */
  readonly method: string;
  readonly outputs: string;
  /** What neither the solution nor an output depends on, and might yet be faulty. */
  readonly unused: readonly Path[];
  readonly strategy: Strategy;
  readonly fixedLength: boolean;
  readonly transient: boolean;
  readonly toTolerance: boolean;
  readonly goal?: string;
}

type Data = Record<string, unknown>;

/** Nothing if the text is not that of an object. */
export function dataOf(text: string): Data | undefined {
  try {
    const data = readProjectText(text, 'project');
    return isObject(data) ? data : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A number is the same in quotes. */
const spell = (value: unknown): string =>
  JSON.stringify(value, (_key, entry: unknown) => (typeof entry === 'number' ? String(entry) : entry));

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** A value that matters only where its name is used: a parameter, a definition, data or a group of boundaries. */
interface Named {
  readonly path: Path;
  readonly name: string;
  readonly value: unknown;
}

const NAMED_IN: readonly Path[] = [['parameters'], ['definitions'], ['data'], ['geometry', 'groups']];

const namedIn = (project: Project): Named[] =>
  NAMED_IN.flatMap((path) =>
    Object.entries(valueAt(project, path) ?? {})
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, value]) => ({ path: [...path, name], name, value })),
  );

/** Those that a part of the project mentions, directly or through each other. In doubt, a name counts as mentioned. */
function usedBy(part: unknown, named: readonly Named[]): Named[] {
  const used = new Set<Named>();
  const byName = new Map<string, Named[]>();
  for (const entry of named) byName.set(entry.name, [...(byName.get(entry.name) ?? []), entry]);
  const odd = named.filter(({ name }) => name.match(WORD)?.[0] !== name);
  // A list, not recursion: a chain of definitions may be of any length.
  const waiting = [part];
  for (const value of waiting) {
    if (typeof value === 'object' && value) for (const inner of Object.values(value)) waiting.push(inner);
    if (typeof value !== 'string') continue;
    const words = (value.match(WORD) ?? []).flatMap((word) => byName.get(word) ?? []);
    for (const entry of [...words, ...odd.filter(({ name }) => value.includes(name))]) {
      if (!used.has(entry) && entry.path[0] !== 'data') waiting.push(entry.value);
      used.add(entry);
    }
  }
  return named.filter((entry) => used.has(entry));
}

/**
 * Nothing if the structure of what decides the solution is faulty.
 *
 * @param contents a digest of each file that the text names as geometry or as data
 */
export function fingerprintOf(
  text: string,
  contents: ReadonlyMap<string, unknown> = new Map(),
): Fingerprint | undefined {
  const data = dataOf(text);
  if (!data) return undefined;
  const { name, description, plots, units, outputs = [], ...deciding } = data;
  // The schema fills in the defaults and puts the keys in one order.
  const project = validateProject(deciding);
  if (Array.isArray(project)) return undefined;
  const { parameters, definitions, data: entries, adaptation, discretization, solver, ...rest } = project;
  const goal = Array.isArray(outputs)
    ? outputs.filter((output) => adaptation.goal && valueAt(output, ['name']) === adaptation.goal)
    : [];
  const problem = {
    ...rest,
    geometry: { ...rest.geometry, groups: undefined, content: contents.get(rest.geometry.file ?? '') },
  };
  const withContent = Object.entries(entries).map(([key, entry]) => [
    key,
    { ...entry, content: contents.get(entry.file) },
  ]);
  const named = namedIn({ ...project, data: Object.fromEntries(withContent) });
  const digest = (part: unknown): string =>
    createHash('sha256')
      .update(spell([part, usedBy(part, named)]))
      .digest('base64');
  const used = new Set(usedBy([problem, adaptation, discretization, solver, outputs], named));
  const { grid } = project.geometry;
  const isGridAsItIs =
    grid && adaptation.tolerance === undefined && (grid.from.length > 1 || adaptation.elements === undefined);
  const isFixed = project.mesh.use === 'fixed' || isGridAsItIs;
  return {
    problem: digest(problem),
    method: digest([adaptation, goal, { ...discretization, compare: undefined }, { ...solver, threads: undefined }]),
    outputs: digest([outputs, units]),
    unused: [['plots'], ...named.filter((entry) => !used.has(entry)).map(({ path }) => path)],
    strategy: { metric: isFixed ? 'none' : adaptation.metric, estimator: adaptation.estimator },
    fixedLength: adaptation.cycles !== undefined,
    transient: project.study.type === 'transient',
    goal: adaptation.goal,
    toTolerance: adaptation.tolerance !== undefined,
  };
}
