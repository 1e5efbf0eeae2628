/** The transport physics: one scalar that is carried, spreads and reacts, in any units. */
import * as z from 'zod';
import { scalarConditions } from './conditions.ts';
import type { PhysicsKind } from './physics.ts';
import { quantity, tensor, vectorField } from './values.ts';

const coefficients = z.strictObject({
  diffusion: tensor
    .optional()
    .describe('The diffusivity or conductivity: one value, or a matrix as a list of rows. Default 0.')
    .meta({ symbol: 'D', fallback: '0' }),
  velocity: vectorField
    .optional()
    .describe('The velocity of the flow, with one entry per axis, or as data. Default 0.')
    .meta({ symbol: String.raw`\mathbf{v}`, unit: 'm/s', fallback: '0' }),
  capacity: quantity
    .optional()
    .describe('Multiplies du/dt and the convection. For heat, density times specific heat. Default 1.')
    .meta({ symbol: 'c', fallback: '1' }),
  reaction: quantity
    .optional()
    .describe('The rate of loss per unit of u. Default 0.')
    .meta({ symbol: 'r', fallback: '0' }),
  source: quantity.optional().describe('The supply per unit volume. Default 0.').meta({ symbol: 'f', fallback: '0' }),
});

export const transportSchema = z
  .strictObject({
    type: z.literal('transport'),
    ...coefficients.shape,
    regions: z
      .record(z.string(), coefficients)
      .optional()
      .describe('By region, the coefficients that differ there.')
      .meta({ widget: 'hidden' }),
  })
  .describe('capacity (du/dt + velocity . grad u) - div(diffusion grad u) + reaction u = source')
  .meta({
    title: 'Convection and diffusion',
    equation: String.raw`c\,(\partial_t u + \mathbf{v}\cdot\nabla u) - \nabla\cdot(D\,\nabla u) + r\,u = f`,
  });

export const transportConditionSchema = scalarConditions({
  unknown: 'u',
  value: [
    { title: 'Value', description: 'Fixes u.', equation: 'u = u_0' },
    { description: 'The value of u.', symbol: 'u_0' },
  ],
  flux: [
    {
      title: 'Flux',
      description: 'Prescribes the diffusive flux into the domain.',
      equation: String.raw`\mathbf{n}\cdot D\,\nabla u = g`,
    },
    { title: 'Inward flux', description: 'The inward flux per area.', symbol: 'g' },
  ],
  convective: [
    {
      title: 'Convection',
      description: 'Exchanges with the surroundings: the inward flux is coefficient (ambient - u).',
      equation: String.raw`\mathbf{n}\cdot D\,\nabla u = h\,(u_\infty - u)`,
    },
    { description: 'The transfer coefficient.', symbol: 'h' },
    { description: 'The value of u in the surroundings.', symbol: String.raw`u_\infty` },
  ],
});

export const transport: PhysicsKind<'transport'> = {
  type: 'transport',
  title: 'Convection and diffusion',
  description: 'A quantity that is carried, spreads and reacts.',
  schema: transportSchema,
  unknown: { name: 'u', title: 'u' },
  fluxTitle: 'Flux',
  conditions: transportConditionSchema,
  natural: { title: 'No flux', equation: String.raw`\mathbf{n}\cdot D\,\nabla u = 0` },
  usesMaterials: false,
  blankConditions: {
    value: { value: 0 },
    flux: { value: 0 },
    convective: { coefficient: 1, ambient: 0 },
    radiation: { emissivity: 0.9, ambient: 300 },
    periodic: { opposite: ['*'] },
  },
  blank: { physics: { diffusion: 1 } },
};

export type Coefficients = z.infer<typeof coefficients>;
export type Transport = z.infer<typeof transportSchema>;
