/** The structure of a project file. Every file that has been valid stays valid: keys are added, never changed. */
import * as z from 'zod';
import { dataSchema } from './data.ts';
import { geometrySchema } from './geometry.ts';
import { materialSchema } from './materials.ts';
import { meshSchema } from './mesh.ts';
import { outputSchema } from './outputs.ts';
import { physicsSchema } from './physics.ts';
import { plotSchema } from './plots.ts';
import { discretizationSchema } from './methods.ts';
import { studySchema } from './study.ts';
import { transportConditionSchema } from './transport.ts';
import { unitsSchema } from './units.ts';
import { label, quantity } from './values.ts';

export const FORMAT = 1;

const method = (title: string, fallback?: string): z.GlobalMeta => ({ title, fallback, advanced: true });

const adaptation = z.strictObject({
  elements: quantity
    .optional()
    .describe('The number of elements to aim for. With a tolerance, the most that the run may use.')
    .meta({ fallback: '10000' }),
  goal: label
    .optional()
    .describe('The name of an output. The mesh is then made for that number, not for the whole field.')
    .meta({ title: 'Goal', widget: 'outputs', fallback: 'The whole field' }),
  tolerance: quantity
    .optional()
    .describe('The relative error at which the run stops, such as 0.001: of the goal, or else in the L2 norm.')
    .meta({ title: 'Relative tolerance', fallback: 'none' }),
  metric: z
    .enum(['auto', 'none', 'hessian', 'subscale-isotropic', 'subscale-hessian'])
    .default('auto')
    .describe('How the next mesh follows from the solution. With none, there is one solve and no adaptation.')
    .meta({
      ...method('Metric'),
      choices: {
        auto: 'Automatic',
        none: 'None: solve once',
        'subscale-isotropic': 'Subscale, isotropic',
        'subscale-hessian': 'Subscale and Hessian',
      },
    }),
  estimator: z
    .enum(['tau', 'bubble'])
    .default('tau')
    .describe('How the subscale error is estimated.')
    .meta({ ...method('Estimator'), choices: { tau: 'Time scale (tau)', bubble: 'Bubble functions' } }),
  cycles: quantity
    .optional()
    .describe('Exactly this many solves. By default the loop ends once it settles.')
    .meta(method('Cycles', 'until it settles')),
  norm: quantity
    .optional()
    .describe('The p of the Lp norm in which the error is minimised, from 1 to inf.')
    .meta(method('Error norm', '2')),
  minSize: quantity
    .optional()
    .describe('The least size of an element in any direction.')
    .meta({ ...method('Least size', 'automatic'), unit: 'length' }),
  maxSize: quantity
    .optional()
    .describe('The greatest size of an element in any direction.')
    .meta({ ...method('Greatest size', 'automatic'), unit: 'length' }),
  maxStretch: quantity
    .optional()
    .describe("The greatest ratio of an element's length to its width, at least 1.")
    .meta(method('Greatest stretch', '100000')),
  gradation: quantity
    .optional()
    .describe('The greatest growth in size from one element to the next, above 1.')
    .meta(method('Gradation', '2')),
  correction: z
    .boolean()
    .optional()
    .describe('Whether each solve allows for the curvature that the last cycle found. False gives plain SUPG.')
    .meta(method('Subscale correction', 'true')),
});

const solver = z.strictObject({
  type: z
    .enum(['auto', 'direct', 'gmres'])
    .default('auto')
    .describe('The solver of the linear equations.')
    .meta({ ...method('Solver'), choices: { auto: 'Automatic', gmres: 'Iterative (GMRES)' } }),
  tolerance: quantity
    .optional()
    .describe('The relative residual at which GMRES stops, between 0 and 1.')
    .meta(method('Tolerance', '1e-12')),
  maxIterations: quantity
    .optional()
    .describe('The number of iterations after which GMRES gives up.')
    .meta(method('Most iterations', 'automatic')),
  threads: quantity
    .optional()
    .describe('How many threads compute, of which at most 8 are used. Results do not depend on it.')
    .meta(method('Threads', 'one for each core')),
});

export const projectSchema = z.strictObject({
  format: z.literal(FORMAT).describe('The version of the file format.'),
  name: z.string().optional().describe('The title.').meta({ title: 'Title' }),
  description: z.string().optional().describe('What the project is about.').meta({ widget: 'paragraph' }),
  units: unitsSchema.optional().describe('The units of the window. Bare numbers in the file are SI all the same.'),
  parameters: z.record(z.string(), quantity).default({}).describe('Named constants, which may use each other.'),
  definitions: z.record(z.string(), quantity).default({}).describe('Named expressions, which may vary in space.'),
  data: z
    .record(z.string(), dataSchema)
    .default({})
    .describe('Tables and fields from files, which expressions may use by name.'),
  geometry: geometrySchema.describe('The domain: shapes, or a file.'),
  materials: z.record(label, materialSchema).default({}).describe('Materials by name, and the regions made of each.'),
  physics: physicsSchema.describe('The equation and its coefficients.'),
  boundaries: z
    .array(transportConditionSchema)
    .default([])
    .describe('Boundary conditions. The later entry wins. Where there is none, no diffusive flux passes.'),
  study: studySchema.prefault({}).describe('Steady or transient, and how time is stepped.'),
  discretization: discretizationSchema.prefault({}).describe('The elements and the method.'),
  mesh: meshSchema.prefault({}).describe('The mesh that a run starts from, and local sizes.'),
  adaptation: adaptation.prefault({}).describe('How the mesh is adapted.'),
  solver: solver.prefault({}).describe('How the linear equations are solved.'),
  outputs: z.array(outputSchema).default([]).describe('The results to report after each cycle or frame.'),
  plots: z.array(plotSchema).default([]).describe('How the results are pictured. Plots change no result.'),
  exact: quantity
    .optional()
    .describe('The exact solution, if known. It serves only to report the true error.')
    .meta(method('Exact solution', 'unknown')),
});

export type Project = z.infer<typeof projectSchema>;
