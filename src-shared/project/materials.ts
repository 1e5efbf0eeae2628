/** The schema of a project's materials, and the rule that gives each region its own. */
import * as z from 'zod';
import { label, quantity, tensor } from './values.ts';

export const properties = {
  conductivity: tensor
    .optional()
    .describe('The thermal conductivity: one value, or a matrix as a list of rows.')
    .meta({ unit: 'W/(m*K)', symbol: 'k' }),
  density: quantity
    .optional()
    .describe('The mass per volume. It matters only with a velocity, or in a transient study.')
    .meta({ unit: 'kg/m^3', symbol: String.raw`\rho` }),
  specificHeat: quantity
    .optional()
    .describe(
      'The heat capacity per mass, at constant pressure. It matters only with a velocity, or in a transient study.',
    )
    .meta({ unit: 'J/(kg*K)', symbol: 'c_p' }),
};

export const materialSchema = z.strictObject({
  regions: z
    .array(label)
    .optional()
    .describe('The regions that are made of it. Without this key, all that no material names.')
    .meta({ widget: 'regions', fallback: 'All other regions' }),
  ...properties,
});

export type Material = z.infer<typeof materialSchema>;

/** The name of a region's material. Without a region, that of the regions that no material names. The later wins. */
export function materialOf(
  materials: Readonly<Record<string, Pick<Material, 'regions'>>>,
  region?: string,
): string | undefined {
  const names = Object.keys(materials);
  const own = names.findLast((name) => region !== undefined && materials[name].regions?.includes(region));
  return own ?? names.findLast((name) => !materials[name].regions);
}
