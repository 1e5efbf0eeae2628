/** The boundary conditions of one scalar unknown. Each such physics gives them its own words and units. */
import * as z from 'zod';
import { boundaryNames, label, quantity, type Notes } from './values.ts';

interface ConditionWords {
  readonly value: readonly [condition: Notes, value: Notes];
  readonly flux: readonly [condition: Notes, value: Notes];
  readonly convective: readonly [condition: Notes, coefficient: Notes, ambient: Notes];
  /** The letter of the unknown. */
  readonly unknown: string;
}

const common = {
  name: label.optional().describe('A name for people.'),
  on: boundaryNames,
  species: label
    .optional()
    .describe('Of reacting species, the one that it is for.')
    .meta({ widget: 'species', fallback: 'All' }),
};
const noted = (notes: Notes): typeof quantity => quantity.meta({ ...notes });

export const scalarConditions = ({ value, flux, convective, unknown: u }: ConditionWords) =>
  z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('value'), ...common, value: noted(value[1]) }).meta({ ...value[0] }),
    z.strictObject({ type: z.literal('flux'), ...common, value: noted(flux[1]) }).meta({ ...flux[0] }),
    z
      .strictObject({
        type: z.literal('convective'),
        ...common,
        coefficient: noted(convective[1]),
        ambient: noted(convective[2]),
      })
      .meta({ ...convective[0] }),
    z
      .strictObject({
        type: z.literal('radiation'),
        ...common,
        emissivity: noted({
          description: 'From 0 for a mirror to 1 for a black body.',
          symbol: String.raw`\varepsilon`,
        }),
        ambient: noted({ ...convective[2], description: 'The absolute temperature of the surroundings.' }),
        coefficient: noted({
          ...convective[1],
          description: 'Of convection to the same surroundings.',
          fallback: '0',
        }).optional(),
      })
      .meta({
        title: 'Radiation',
        description: 'The boundary radiates to surroundings that enclose it, and may be cooled by them too.',
        equation: String.raw`q = \varepsilon\,\sigma\,(${u}_\infty^4 - ${u}^4) + h\,(${u}_\infty - ${u})`,
      }),
    z
      .strictObject({
        type: z.literal('periodic'),
        ...common,
        opposite: boundaryNames.meta({
          title: 'Opposite boundaries',
          description: 'The same boundary, shifted.',
          widget: 'boundaries',
        }),
      })
      .meta({
        title: 'Periodic',
        description: 'What leaves through one boundary enters through the opposite one.',
        equation: String.raw`${u}(\mathbf{x}) = ${u}(\mathbf{x} + \mathbf{d})`,
      }),
  ]);

export type Condition = z.infer<ReturnType<typeof scalarConditions>>;
