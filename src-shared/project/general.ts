/** The general equation of second order, with the user's own coefficients. */
import * as z from 'zod';
import type { PhysicsKind } from './physics.ts';
import { transport } from './transport.ts';
import { quantity, vector } from './values.ts';

const coefficients = z.strictObject({
  b: vector
    .optional()
    .describe(
      'The factors inside the second derivatives, one per axis and none negative. With 0, that axis may be time.',
    )
    .meta({ title: 'Second order', symbol: 'b_i', fallback: '0' }),
  a: vector
    .optional()
    .describe('The factors of the first derivatives, one per axis.')
    .meta({ title: 'First order', symbol: 'a_i', fallback: '0' }),
  g: quantity.optional().describe('The right-hand side.').meta({ title: 'Right side', symbol: 'g', fallback: '0' }),
});

export const generalSchema = z
  .strictObject({
    type: z.literal('general'),
    ...coefficients.shape,
    regions: z
      .record(z.string(), coefficients)
      .optional()
      .describe('By region, the coefficients that differ there.')
      .meta({ widget: 'hidden' }),
  })
  .describe('the sum over the axes of d(b du/dx)/dx + a du/dx = g')
  .meta({
    title: 'General equation',
    equation: String.raw`\textstyle\sum_i \partial_i(b_i\,\partial_i u) + a_i\,\partial_i u = g`,
  });

export const general: PhysicsKind<'general'> = {
  ...transport,
  type: 'general',
  title: 'General equation',
  description: 'A second-order equation with coefficients of your own.',
  schema: generalSchema,
  blank: { physics: {} },
};

export type GeneralCoefficients = z.infer<typeof coefficients>;
export type General = z.infer<typeof generalSchema>;
