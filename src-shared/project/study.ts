/** The schema of the kind of study. */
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
    .describe('0.5 is Crank-Nicolson and 1 is backward Euler. Below 0.5 it needs a short, fixed step.')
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
