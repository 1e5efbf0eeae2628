/** The physics that a project may choose. The window's words, units and forms all follow from this list. */
import * as z from 'zod';
import { general, generalSchema } from './general.ts';
import { heat, heatSchema } from './heat.ts';
import { species, speciesSchema } from './species.ts';
import { transport, transportSchema } from './transport.ts';

type Data = Readonly<Record<string, unknown>>;

export interface PhysicsKind<Type extends string = string> {
  readonly type: Type;
  readonly title: string;
  readonly description: string;
  readonly schema: z.ZodObject;
  /** The field that result files call u. Expressions may also call it `name`. Without a unit it may have any. */
  readonly unknown: { readonly name: string; readonly title: string; readonly unit?: string };
  /** What a `flux` output is called. */
  readonly fluxTitle: string;
  /** The entries of `boundaries`, in this physics' words and units. */
  readonly conditions: z.ZodUnion<readonly z.ZodObject[]>;
  /** What holds where there is no condition. */
  readonly natural: { readonly title: string; readonly equation: string };
  readonly usesMaterials: boolean;
  /** By type, the values of a new condition. */
  readonly blankConditions: Readonly<Record<string, Data>>;
  /** The keys of a new project. */
  readonly blank: { readonly units?: Data; readonly materials?: Data; readonly physics: Data };
}

export const PHYSICS = [heat, transport, species, general] as const;

export const physicsSchema = z.discriminatedUnion('type', [heatSchema, transportSchema, speciesSchema, generalSchema]);

/** @param physics the `physics` of a project, checked or not, or its type */
export function physicsKind(physics: unknown): PhysicsKind {
  const type: unknown = typeof physics === 'object' && physics !== null ? Reflect.get(physics, 'type') : physics;
  return PHYSICS.find((kind) => kind.type === type) ?? transport;
}
