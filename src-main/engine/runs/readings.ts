/**
 * Outputs that are evaluated apart from the loop, each on its own, so that a faulty one spoils no other and a new one
 * needs no new solve. A flux depends on the residual of the equations as they were assembled, which the solution does
 * not tell. So the loop is asked for the flux through every patch, and any flux is a sum of those.
 */
import { InputError } from '../../../src-shared/errors.ts';
import { facetCount } from '../../../src-shared/mesh.ts';
import type { KeptSolution } from '../../../src-shared/messages.ts';
import { valueAt } from '../../../src-shared/project/navigation.ts';
import { editProjectText, readProjectText } from '../../../src-shared/project/text.ts';
import type { Cycle, Reading } from '../../../src-shared/results.ts';
import { outerFacets } from '../mesh/topology.ts';
import type { Model } from '../model.ts';
import { evaluateOutputs } from '../outputs/outputs.ts';
import type { Solution } from '../physics/physics.ts';
import { loadModel, type ProjectSource } from '../project/load.ts';
import { shownUnit } from './shown-unit.ts';

/** An override for whoever only reads results, and may have other outputs than the goal. */
export const NO_ADAPTATION: [key: string, value: string] = ['adaptation', '{}'];

export interface OutputReader {
  /** In the place of a faulty output it has a stand-in. */
  readonly model: Model;
  read(solution: KeptSolution): Reading[];
}

/** The model with one output for each patch, in place of its own. */
export function withPatchFluxes(model: Model): Model {
  const labels = new Set([...model.domain.mesh.facetLabels, ...(model.meshing?.edited?.facetLabels ?? [])]);
  const outputs = [...labels].map((label) => ({ type: 'flux' as const, name: `${label}`, place: '', labels: [label] }));
  return { ...model, outputs, watched: model.outputs };
}

/** @param cycle of a model from `withPatchFluxes` */
export const keptSolution = ({ mesh, elements, fields, outputs, errorBars, summary }: Cycle): KeptSolution => ({
  ...{ mesh, elements, fields, errorBars, summary },
  patchFluxes: new Map(outputs.map(({ name, value }) => [Number(name), Number(value)])),
});

/** One facet of each patch carries the flux of all of it. */
function facetFluxes({ mesh, patchFluxes }: KeptSolution): Float64Array {
  const left = new Map(patchFluxes);
  const fluxes = new Float64Array(facetCount(mesh));
  for (const facet of outerFacets(mesh)) {
    fluxes[facet] = left.get(mesh.facetLabels[facet]) ?? 0;
    left.delete(mesh.facetLabels[facet]);
  }
  return fluxes;
}

/** Throws only for a fault outside the outputs. */
export async function loadOutputReader(source: ProjectSource): Promise<OutputReader> {
  const data = readProjectText(source.text, source.fileName);
  const faults = new Map<number, Reading>();
  let { text } = source;

  function setAside(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    const index = Number(/^outputs\[(\d+)\]/.exec(error.place)?.[1] ?? NaN);
    if (Number.isNaN(index) || faults.has(index)) throw error;
    const name = valueAt(data, ['outputs', index, 'name']);
    if (name === valueAt(data, ['adaptation', 'goal']) && !source.overrides?.includes(NO_ADAPTATION)) throw error;
    faults.set(index, { name: typeof name === 'string' && name ? name : `Output ${index + 1}`, fault: error.reason });
    text = editProjectText(text, ['outputs', index], { name: `(faulty output ${index})`, type: 'maximum' });
  }

  async function load(): Promise<Model> {
    for (;;) {
      try {
        return await loadModel({ ...source, text });
      } catch (error) {
        setAside(error);
      }
    }
  }

  const model = await load();
  const requests = model.outputs.map((request, index) => ({ ...request, unit: shownUnit(data, index, request.unit) }));
  return {
    model,
    read(kept) {
      const { mesh, elements, summary: { time } = {} } = kept;
      const { u, ...others } = kept.fields;
      const space = elements && { mesh, ...elements };
      const solution = { mesh, space, time, u, others, facetFluxes: () => facetFluxes(kept) } as Solution;
      return requests.map((request, index): Reading => {
        try {
          return faults.get(index) ?? evaluateOutputs({ ...model, outputs: [request] }, solution, kept.errorBars)[0];
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return { name: request.name, fault: error.reason };
        }
      });
    },
  };
}
