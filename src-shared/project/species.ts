/** Several transported species, coupled by reactions of the first order. */
import * as z from 'zod';
import type { PhysicsKind } from './physics.ts';
import { transport, transportConditionSchema, transportSchema } from './transport.ts';
import { label, quantity } from './values.ts';

/** An element's matrix grows as the square of their number. */
const MOST_SPECIES = 12;

const { diffusion, velocity, source } = transportSchema.shape;

const one = z.strictObject({
  name: label.describe('The name of its field, in expressions and in result files.'),
  diffusion,
  source,
  velocity: velocity.meta({
    ...velocity.meta(),
    description: 'In place of that of the flow, as for a species that settles.',
    fallback: 'of the flow',
  }),
});

const reaction = z.strictObject({
  from: label.describe('The species that reacts.').meta({ widget: 'species' }),
  to: label.optional().describe('The species that is made.').meta({ widget: 'species', fallback: 'None' }),
  rate: quantity.describe('The share that reacts in a unit of time.').meta({ unit: '1/s' }),
  yield: quantity.optional().describe('What is made for each unit that reacts.').meta({ fallback: '1' }),
});

export const speciesSchema = z
  .strictObject({
    type: z.literal('species'),
    velocity,
    species: z
      .array(one)
      .min(1)
      .max(MOST_SPECIES)
      .describe('The first is also called u, and is the one whose flux is reported.'),
    reactions: z.array(reaction).optional().describe('Each is in proportion to the amount of one species.'),
  })
  .describe(
    'for each species: velocity . grad u - div(diffusion grad u) = source + what reactions make - what they take',
  )
  .meta({
    title: 'Reacting species',
    equation: String.raw`\mathbf{v}\cdot\nabla u_m - \nabla\cdot(D_m\nabla u_m) + C_{mn}u_n = f_m`,
  });

const [value, flux, convective] = transportConditionSchema.options;

export const species: PhysicsKind<'species'> = {
  ...transport,
  type: 'species',
  title: 'Reacting species',
  description: 'Several species that are carried together and turn into each other.',
  schema: speciesSchema,
  conditions: z.discriminatedUnion('type', [value, flux, convective]),
  blank: {
    physics: {
      species: ['A', 'B'].map((name) => ({ name, diffusion: 1 })),
      reactions: [{ from: 'A', to: 'B', rate: 1 }],
    },
  },
};

export type Species = z.infer<typeof speciesSchema>;
