/** The schemas of the kind of study, and of the elements that it uses. */
import * as z from 'zod';
import { quantity } from './values.ts';

const seconds = (title: string, fallback: string, advanced = false): z.GlobalMeta => ({
  title,
  unit: 's',
  fallback,
  advanced,
});

export const studySchema = z.strictObject({
  type: z
    .enum(['steady', 'transient'])
    .default('steady')
    .describe('Whether to find the state that lasts, or to follow the solution through time from t = 0.')
    .meta({ title: 'Kind', choices: { steady: 'Steady', transient: 'Transient' } }),
  end: quantity.optional().describe('The time at which a transient study ends.').meta(seconds('End time', 'none')),
  initial: quantity
    .optional()
    .describe("The solution at t = 0. In a steady study that is nonlinear, the first guess of Newton's method.")
    .meta({ title: 'Initial value', fallback: 'none' }),
  frames: quantity
    .optional()
    .describe('How many evenly spaced times after t = 0 are kept, each with its mesh and outputs.')
    .meta({ title: 'Frames', fallback: '40' }),
  scheme: z
    .enum(['bdf2', 'theta'])
    .optional()
    .describe('The time scheme. The default is BDF2, or the theta-method if theta is given.')
    .meta({ title: 'Time scheme', fallback: 'BDF2', advanced: true, choices: { bdf2: 'BDF2', theta: 'Theta-method' } }),
  theta: quantity
    .optional()
    .describe('From 0.5, which is Crank-Nicolson, to 1, which is backward Euler.')
    .meta({ title: 'Theta', fallback: '0.5', advanced: true }),
  step: quantity
    .optional()
    .describe('A fixed time step, shortened if need be to divide the end time. By default it follows the error.')
    .meta(seconds('Time step', 'automatic', true)),
  maxStep: quantity
    .optional()
    .describe('The longest automatic step. Set it below the length of any short pulse in the data.')
    .meta(seconds('Longest step', 'automatic', true)),
  tolerance: quantity
    .optional()
    .describe("The relative error that all automatic steps together may add. By default it matches the mesh's.")
    .meta({ title: 'Time tolerance', fallback: 'automatic', advanced: true }),
});

export const discretizationSchema = z.strictObject({
  order: quantity
    .optional()
    .describe('The degree of the polynomials: 1 to 4, and in 3D 1 or 2. From 2 on, elements follow curved walls.')
    .meta({ title: 'Element order', fallback: '1' }),
  capturing: z
    .boolean()
    .optional()
    .describe('Whether diffusion is added at fronts that the mesh does not resolve, which damps overshoots.')
    .meta({ title: 'Discontinuity capturing', fallback: 'false', advanced: true }),
});
