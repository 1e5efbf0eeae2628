/** The heat transfer physics: conduction, with heat carried by a given flow. */
import * as z from 'zod';
import { scalarConditions } from './conditions.ts';
import { libraryValues } from './material-library.ts';
import { properties } from './materials.ts';
import type { PhysicsKind } from './physics.ts';
import { quantity, vectorField } from './values.ts';

const coefficients = z.strictObject({
  source: quantity
    .optional()
    .describe('The heat supplied per volume. Default 0.')
    .meta({ title: 'Heat source', unit: 'W/m^3', symbol: 'Q', fallback: '0' }),
  velocity: vectorField
    .optional()
    .describe('The velocity of the flow that carries heat, with one entry per axis, or as data. Default 0.')
    .meta({ unit: 'm/s', symbol: String.raw`\mathbf{v}`, fallback: '0' }),
  ...properties,
});

export const heatSchema = z
  .strictObject({
    type: z.literal('heat'),
    ...coefficients.shape,
    regions: z
      .record(z.string(), coefficients)
      .optional()
      .describe('By region, the values that differ there.')
      .meta({ widget: 'hidden' }),
  })
  .describe('density specificHeat (dT/dt + velocity . grad T) - div(conductivity grad T) = source')
  .meta({
    title: 'Heat transfer',
    equation: String.raw`\rho\,c_p\,(\partial_t T + \mathbf{v}\cdot\nabla T) - \nabla\cdot(k\,\nabla T) = Q`,
  });

const conditions = scalarConditions({
  unknown: 'T',
  value: [
    { title: 'Temperature', description: 'Holds the boundary at a temperature.', equation: 'T = T_0' },
    { title: 'Temperature', description: 'The temperature of the boundary.', unit: 'temperature', symbol: 'T_0' },
  ],
  flux: [
    {
      title: 'Heat flux',
      description: 'Heat enters at a given rate per area. A negative one cools.',
      equation: String.raw`\mathbf{n}\cdot k\,\nabla T = q`,
    },
    { title: 'Heat flux', description: 'The heat that enters, per area.', unit: 'W/m^2', symbol: 'q' },
  ],
  convective: [
    {
      title: 'Convection',
      description: 'A surrounding fluid heats or cools the boundary.',
      equation: String.raw`\mathbf{n}\cdot k\,\nabla T = h\,(T_\infty - T)`,
    },
    {
      title: 'Coefficient',
      description: 'The heat transfer coefficient: about 5 to 25 in still air, and 25 to 250 behind a fan.',
      unit: 'W/(m^2*K)',
      symbol: 'h',
    },
    {
      title: 'Ambient',
      description: 'The temperature of the fluid, away from the wall.',
      unit: 'temperature',
      symbol: String.raw`T_\infty`,
    },
  ],
});

export const heat: PhysicsKind<'heat'> = {
  type: 'heat',
  title: 'Heat transfer',
  description: 'Temperatures and heat flows in solids, and in a given flow.',
  schema: heatSchema,
  unknown: { name: 'T', title: 'Temperature', unit: 'temperature' },
  fluxTitle: 'Heat flow',
  conditions,
  natural: { title: 'Insulated', equation: String.raw`\mathbf{n}\cdot k\,\nabla T = 0` },
  usesMaterials: true,
  blankConditions: {
    value: { value: '20[degC]' },
    flux: { value: 1000 },
    convective: { coefficient: 10, ambient: '20[degC]' },
    radiation: { emissivity: 0.9, ambient: '20[degC]' },
    periodic: { opposite: ['*'] },
  },
  blank: {
    units: { length: 'mm', temperature: 'degC' },
    materials: { 'Carbon steel': libraryValues('Carbon steel') },
    physics: {},
  },
};

export type HeatCoefficients = z.infer<typeof coefficients>;
export type Heat = z.infer<typeof heatSchema>;
