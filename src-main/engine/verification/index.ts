/** The benchmarks behind `subscale verify`, by source. */
import type { Check } from '../../../src-shared/results.ts';
import { bazile2018 } from './bazile-2018.ts';
import { bonetChaple } from './bonet-chaple.ts';
import { bravoMartinez2019 } from './bravo-martinez-2019.ts';
import type { Benchmark } from './checks.ts';
import { conduction } from './conduction.ts';
import { duanQiu2016 } from './duan-qiu-2016.ts';
import { ernst2000 } from './ernst-2000.ts';
import { harariHughes1992 } from './harari-hughes-1992.ts';
import { hemker1996 } from './hemker-1996.ts';
import { key2023 } from './key-2023.ts';
import { nafems1990 } from './nafems-1990.ts';
import { oliveto1978 } from './oliveto-1978.ts';
import { orders } from './orders.ts';
import { padillaMontero2014 } from './padilla-montero-2014.ts';
import { paz2012 } from './paz-2012.ts';
import { yilmaz2016 } from './yilmaz-2016.ts';

export const SOURCES: Readonly<Record<string, readonly Benchmark[]>> = {
  'Bazile et al. (2018)': bazile2018,
  'Bonet Chaple (undated)': [bonetChaple],
  'Bravo Martinez (2019)': [bravoMartinez2019],
  'Duan and Qiu (2016)': [duanQiu2016],
  'Ernst (2000)': [ernst2000],
  'Harari and Hughes (1992)': [harariHughes1992],
  'Key et al. (2023)': [key2023],
  'Oliveto and Sanchez Sarmiento (1978)': [oliveto1978],
  'Padilla Montero (2014)': [padillaMontero2014],
  'Paz et al. (2012)': [paz2012],
  'Yilmaz (2016)': [yilmaz2016],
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
