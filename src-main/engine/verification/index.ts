/** The benchmarks behind `subscale verify`, by source. */
import type { Check } from '../../../src-shared/results.ts';
import { bazile2018 } from './bazile-2018.ts';
import type { Benchmark } from './checks.ts';
import { conduction } from './conduction.ts';
import { hemker1996 } from './hemker-1996.ts';
import { nafems1990 } from './nafems-1990.ts';
import { orders } from './orders.ts';

const SOURCES: Readonly<Record<string, readonly Benchmark[]>> = {
  'Bazile et al. (2018)': bazile2018,
  'Hemker (1996)': [hemker1996],
  'NAFEMS (1990)': [nafems1990],
  'Closed form': [...conduction, ...orders],
};

export async function* verify(): AsyncGenerator<Check> {
  for (const [source, benchmarks] of Object.entries(SOURCES)) {
    for (const benchmark of benchmarks) {
      for await (const { check, expected, computed, tolerance } of benchmark()) {
        yield { source, check, expected, computed, tolerance, passed: Math.abs(computed - expected) <= tolerance };
      }
    }
  }
}
