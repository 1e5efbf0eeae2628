import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { checkProject, loadModel } from '../../src-main/engine/project/load.ts';
import { projectSource } from '../../src-main/host/project-source.ts';
import { InputError } from '../../src-shared/errors.ts';
import { projectSchema } from '../../src-shared/project/schema.ts';
import { editProjectText, readProjectText } from '../../src-shared/project/text.ts';

const root = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const open = (path, overrides = {}) =>
  projectSource({ text: readFileSync(root(path), 'utf8'), path: root(path), overrides: Object.entries(overrides) });
const plate = (overrides?) => open('test/fixtures/format-1/shapes.json', overrides);
const imported = (overrides?) => open('test/fixtures/format-1/file.json', overrides);
const solid = (overrides?) => open('test/fixtures/format-1/solids.json', overrides);
const messages = (source) => checkProject(source).map(({ message }) => message);

/** The plate with some values changed, by dotted path. */
function changed(changes, source = plate()) {
  const step = (key) => (/^\d+$/.test(key) ? Number(key) : key);
  const edit = (text, [key, value]) => editProjectText(text, key.split('.').map(step), value);
  return { ...source, text: Object.entries(changes).reduce(edit, source.text) };
}

function pathsIn(value, path = []) {
  if (typeof value !== 'object') return [path];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return [path, ...entries.flatMap(([key, inner]) => pathsIn(inner, [...path, key]))];
}

describe('format 1', () => {
  test('the saved project with shapes keeps its meaning', async () => {
    const { domain, problem, adaptation, solver, outputs, exact } = await loadModel(plate());
    const constants = (fields) => fields.map(({ constant }) => constant);
    const [outer, insert] = ['plate', 'insert'].map((name) => problem.coefficients.get(domain.regions.get(name)));
    expect(constants([outer.capacity, ...outer.diffusion, outer.reaction])).toEqual([2e6, 50, 1]);
    expect(constants([insert.capacity, ...insert.diffusion, insert.source])).toEqual([1e6, 20, 1, 1, 5, 0]);
    const values = new Float64Array(2);
    outer.source.evaluate(Float64Array.of(0.05, 0, 0.15, 0), 2, 2, values);
    expect([...values]).toEqual([1000, 0]);
    outer.velocity[0].evaluate(Float64Array.of(0, 0.05), 2, 1, values);
    expect(values[0]).toBeCloseTo(1e-4, 15);

    const near = (value) => expect.closeTo(value, 9);
    expect(problem.conditions).toMatchObject([
      { type: 'convective', labels: domain.boundaries.get('*'), ambient: { constant: near(263.15) } },
      { type: 'value', labels: domain.boundaries.get('hole'), value: { constant: near(353.15) } },
      { type: 'flux', value: { constant: near(1000) } },
    ]);
    const radii = [...domain.patchShapes.values()].flatMap(({ radius }) => radius ?? []);
    expect(radii.sort()).toEqual([near(0.0127), near(0.0034 / 0.06)]);
    expect(adaptation).toEqual({
      ...{ elements: 1000, metric: 'subscale-hessian', estimator: 'bubble', cycles: 3, norm: Infinity },
      ...{ minSize: near(1e-5), maxSize: 0.05, correction: false, maxStretch: 100, gradation: 1.8 },
    });
    expect(solver).toEqual({ type: 'gmres', tolerance: 1e-9, maxIterations: 400 });
    expect(outputs).toMatchObject([
      { type: 'probe', at: [0.1, 0.05], unit: { text: 'degC', scale: 1, offset: 273.15 } },
      { type: 'line', from: [0.01, 0.05], to: [0.2, 0.05], samples: 11 },
      { type: 'integral', of: { constant: 1 }, over: { kind: 'regions', labels: [domain.regions.get('insert')] } },
      { type: 'average', over: { kind: 'boundaries', labels: domain.boundaries.get('plate.2') } },
      { type: 'minimum', over: { kind: 'domain' } },
      { type: 'maximum', name: 'hottest', place: 'outputs[5]' },
      { type: 'flux', labels: domain.boundaries.get('hole'), unit: { scale: 1000 } },
    ]);
    outputs[1].of.evaluate(new Float64Array(2), 2, 1, values, { u: Float64Array.of(300) });
    expect(values[0]).toBeCloseTo(6.85, 9);
    expect(exact.constant).toBeCloseTo(353.15, 9);
  });

  test('the saved project with solids keeps its meaning', async () => {
    const { domain } = await loadModel(solid());
    const { coordinates, facets, facetLabels } = domain.mesh;
    /** In mm. */
    const boxOf = (name) => {
      const corners = facets.filter((_, at) => domain.boundaries.get(name).includes(facetLabels[Math.floor(at / 3)]));
      const along = [0, 1, 2].map((axis) =>
        [...corners].map((v) => Math.round(1e4 * coordinates[3 * v + axis]) / 10 + 0),
      );
      return [...along.map((values) => Math.min(...values)), ...along.map((values) => Math.max(...values))];
    };
    expect([...domain.regions.keys()]).toEqual(['base', 'spike', 'rib', 'handle']);
    expect(boxOf('base.zmin')).toEqual([0, 0, 0, 100, 60, 0]);
    expect(boxOf('void')).toEqual([45, 25, 5, 55, 35, 15]);
    expect(boxOf('bore.side')).toEqual([10, 10, 0, 20, 20, 20]);
    expect(boxOf('spike.side')).toEqual([10, 40, 20, 20, 50, 40]);
    expect(boxOf('rib.start')).toEqual([80, 10, 20, 80, 50, 50]);
    expect(boxOf('rib.3')).toEqual([80, 10, 20, 85, 10, 50]);
    expect(boxOf('rib.eye')).toEqual([80, 16, 26, 85, 24, 34]);
    expect(boxOf('handle.end')).toEqual([48, 28, 33, 48, 32, 37]);
    expect(domain.boundaries.get('handle.end')).toEqual(domain.boundaries.get('handle.xmax'));
  });

  test('the saved project with a file is scaled, and its regions inherit', async () => {
    const { domain, problem } = await loadModel(imported());
    expect(Math.max(...domain.mesh.coordinates)).toBeCloseTo(0.04, 15);
    const [seven, eight] = [7, 8].map((label) => problem.coefficients.get(label));
    expect([seven, eight].map(({ diffusion }) => diffusion[0].constant)).toEqual([2, 1]);
    expect(seven.velocity).toBe(eight.velocity);
    expect([seven.capacity, ...seven.velocity, seven.source].map(({ constant }) => constant)).toEqual([1, 0, 0, 0]);
  });

  test('every key of the schema is described, documented and used by a saved project', () => {
    const schema = z.toJSONSchema(projectSchema, { io: 'input' });
    const textsIn = (folder, ending) =>
      readdirSync(root(folder))
        .filter((name) => name.endsWith(ending))
        .map((name) => readFileSync(root(`${folder}/${name}`), 'utf8'));
    const used = textsIn('test/fixtures/format-1', '.json').flatMap((text) =>
      pathsIn(readProjectText(text, '')).flat(),
    );
    const manual = textsIn('docs', '.md').join();
    const keys = pathsIn(schema).filter((path) => path.at(-2) === 'properties');
    expect(keys.length).toBeGreaterThan(60);
    for (const path of keys) {
      const key = path.at(-1);
      if (key !== 'type') expect(path.reduce((node, step) => node[step], schema).description, key).toBeTruthy();
      expect(used.includes(key), `a fixture uses ${key}`).toBe(true);
      expect(manual.includes(`\`${key}\``), `the manual names ${key}`).toBe(true);
    }
  });

  test.each(readdirSync(root('samples')).filter((name) => name.endsWith('.json')))('%s has no errors', (name) => {
    expect(messages(open(`samples/${name}`))).toEqual([]);
  });
});

describe('errors', () => {
  test.each([
    [{ format: 2, future: 1 }, 'format: this project has format 2, from a newer version'],
    [{ format: undefined }, 'format: must be 1, but is missing'],
    [{ 'physics.difusion': 1 }, 'physics.difusion: unknown key "difusion". Did you mean "diffusion"? The choices are'],
    [{ 'geometry.shapes.2.center': undefined, 'geometry.shapes.2.centre': [0, 0] }, 'Did you mean "center"?'],
    [{ 'boundaries.1.type': undefined, 'boundaries.1.Type': 'value' }, 'boundaries[1].Type: unknown key'],
    [{ 'boundaries.1.type': 'valeu' }, 'boundaries[1].type: unknown type "valeu". Did you mean "value"?'],
    [{ 'boundaries.1.type': undefined }, 'boundaries[1].type: is missing. The choices are: value, flux, convective'],
    [{ 'boundaries.1.value': undefined }, 'boundaries[1].value: is missing; give a number'],
    [{ 'boundaries.1.on': 'hole' }, 'boundaries[1].on: must be a list in [ ], but is "hole"'],
    [{ 'boundaries.1.on': [] }, 'boundaries[1].on: must not be empty'],
    [{ 'adaptation.metric': 'hesian' }, 'adaptation.metric: unknown metric "hesian". Did you mean "hessian"?'],
    [{ 'physics.diffusion': [1, 2] }, 'physics.diffusion: must be a number, an expression in quotes, or a matrix'],
    [{ 'geometry.file': 'a.mesh' }, 'geometry: has both'],
    [{ 'geometry.unit': 'mm' }, 'geometry.unit: is only for a file'],
    [{ 'boundaries.2.on.0': 'trim.xmn' }, 'on[0]: unknown boundary "trim.xmn". Did you mean "trim.xmin"?'],
    [{ 'physics.regions.insrt': {} }, 'unknown region "insrt". Did you mean "insert"? The choices are: plate, insert'],
    [{ 'outputs.2.in.0': 'hole' }, 'outputs[2].in[0]: unknown region "hole"'],
    [{ 'outputs.2.on': ['hole'] }, 'outputs[2]: has both'],
    [{ 'outputs.3.name': 'area' }, 'outputs[3].name: duplicate name: "area" already names outputs[2]'],
    [{ 'geometry.shapes.4': { name: 'hole', type: 'disk', center: [0, 0], radius: 1 } }, 'duplicate name: "hole"'],
    [{ 'definitions.hot': 1 }, 'definitions.hot: is a parameter already'],
    [{ 'parameters.t': 1 }, 'parameters.t: the name "t" is taken'],
    [{ 'parameters.a b': 1 }, '"a b" cannot be a name'],
    [{ 'parameters.unused': 'x' }, 'parameters.unused: must be constant, but depends on x'],
    [{ 'parameters.length': '2*' }, 'parameters.length: in "2*" at column 3'],
    [{ exact: 'rise' }, 'exact: depends on the solution u'],
    [{ 'parameters.u': 1 }, 'outputs[0].of: u could be the solution or parameters.u'],
    [{ 'physics.diffusion': '-count' }, 'physics.diffusion: must not be negative, but is -500'],
    [{ 'physics.regions.insert.diffusion.0.1': 30 }, 'insert.diffusion: the matrix is not positive semi-definite'],
    [{ 'physics.regions.insert.diffusion.1': [1] }, 'insert.diffusion[1]: must have 2 entries'],
    [{ 'boundaries.0.coefficient': -1 }, 'boundaries[0].coefficient: must not be negative'],
    [{ 'physics.source': 'sqrt(-1)' }, 'physics.source: is NaN'],
    [{ 'physics.velocity.2': 0 }, 'physics.velocity: must have 2 entries, as the geometry is 2D, but has 3'],
    [{ 'outputs.0.at': [0] }, 'outputs[0].at: must have 2 coordinates'],
    [{ 'outputs.1.to': [0.01, 0.05] }, 'outputs[1].to: is the same point'],
    [{ 'adaptation.cycles': 2.5 }, 'adaptation.cycles: must be a whole number'],
    [{ 'adaptation.elements': 0 }, 'adaptation.elements: must be from 1'],
    [{ 'adaptation.minSize': 1 }, 'adaptation.minSize: is 1 m, which is above adaptation.maxSize'],
    [
      { 'geometry.shapes.2.radius': '2*1[s]' },
      'radius: the unit does not fit: this must be a length (m), but is a time',
    ],
    [{ 'physics.velocity.1': '1[K]' }, 'physics.velocity[1]: the unit does not fit: this must be a velocity'],
    [
      { 'boundaries.0.ambient': '1[m]' },
      'boundaries[0].ambient: the units clash: this is a length (m), but must be a temp',
    ],
    [
      { 'physics.capacity': '1[kg]' },
      'physics.capacity: the units clash: this is a mass (kg), but must be in J/(m^3*K)',
    ],
    [{ 'boundaries.2.value': '1[W]' }, 'boundaries[2].value: the units clash: this is in W, but must be in W/m^2'],
    [{ 'boundaries.1.value': 'hot + 5[degC]' }, 'boundaries[1].value: adds two temperatures'],
    [{ 'definitions.rise': 'u - 1[m]' }, 'definitions.rise: in "u - 1[m]" at column 3: the units clash'],
    [{ 'outputs.0.unit': 'mm' }, 'outputs[0].unit: the unit "mm" does not fit: the output is a temperature (K)'],
    [{ 'outputs.6.unit': 'W' }, 'the output is in W/m; in 2D, totals are per metre of depth'],
  ])('%j gives one error', async (changes, message) => {
    expect(messages(changed(changes))).toEqual([expect.stringContaining(message)]);
    await expect(loadModel(changed(changes))).rejects.toThrow(message);
  });

  test.each([
    [{ 'geometry.shapes.1.type': 'disk' }, 'shapes[1].type: the disk "void" is 2D, but the box "base" is 3D'],
    [{ 'geometry.shapes.0.to': [1, 1] }, 'shapes[0].to: must have 3 coordinates, as the geometry is 3D'],
    [{ 'geometry.shapes.3.toRadius': -1 }, 'shapes[3].toRadius: must not be negative'],
    [
      { 'geometry.shapes.4.outline.1.type': 'sphere' },
      'outline[1].type: unknown type "sphere". The choices are: rectangle',
    ],
    [{ 'geometry.shapes.4.outline.1.center': [0, 0, 0] }, 'outline[1].center: must have 2 coordinates'],
    [{ 'geometry.shapes.4.outline.0.name': 'side' }, 'outline[0].name: duplicate name: "side"'],
    [{ 'geometry.shapes.5.angle': '1[m]' }, 'shapes[5].angle: the unit does not fit'],
    [{ 'geometry.shapes.5.axis': [0, 1] }, 'shapes[5].axis: must have 3 entries'],
    [{ 'boundaries.1.on.0': 'rib.eyes' }, 'unknown boundary "rib.eyes". Did you mean "rib.eye"?'],
  ])('in solids, %j gives one error', (changes, message) => {
    expect(messages(changed(changes, solid()))).toEqual([expect.stringContaining(message)]);
  });

  test('independent errors are all found', () => {
    const source = changed({ 'physics.diffusion': -1, 'boundaries.0.on.0': 'nowhere', 'solver.tolerance': 2 });
    const places = checkProject(source).map(({ place }) => place);
    expect(places).toEqual(['physics.diffusion', 'boundaries[0].on[0]', 'solver.tolerance']);
  });

  test('the dimension of u follows from the coefficients when no value states it', () => {
    const bare = { 'parameters.hot': 350, 'boundaries.0.ambient': 260, 'outputs.0.unit': 'mol' };
    expect(messages(changed(bare))).toEqual([expect.stringContaining('the output is a temperature')]);
  });

  test.each([
    [plate({ 'boundaries.1.on': '["plate.4"]' }), '"plate.4" selects no outer boundary'],
    [
      solid({ 'boundaries.0.on': '["bore.xmin"]' }),
      '"bore.xmin" selects no outer boundary: the shape has no such face',
    ],
    [imported({ 'boundaries.0.on': '["3"]' }), 'unknown boundary "3". The choices are: 1, 2, *'],
    [imported({ 'physics.velocity': '[1, 0, 0]' }), 'physics.velocity: must have 2 entries'],
  ])('what needs the mesh is found on loading (%#)', async (source, message) => {
    expect(messages(source)).toEqual([]);
    await expect(loadModel(source)).rejects.toThrow(message);
  });

  test('any value in any place is accepted or refused with an InputError', async () => {
    const source = plate();
    const paths = pathsIn(readProjectText(source.text, ''));
    const values = [
      undefined,
      null,
      true,
      0,
      -1,
      1e300,
      '',
      'x',
      'u',
      '1[s]',
      'constructor',
      [],
      {},
      [[]],
      [null],
      [1, 2],
    ];
    const property = fc.asyncProperty(fc.constantFrom(...paths), fc.constantFrom(...values), async (path, value) => {
      const text = editProjectText(source.text, path, value);
      const outcome = await loadModel({ ...source, text }).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(messages({ ...source, text })).toEqual([]);
    });
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });
});

describe('overrides', () => {
  test('set parameters and paths, from JSON or from bare text', async () => {
    const model = await loadModel(
      plate({
        count: '2e3',
        'adaptation.metric': 'hessian',
        'adaptation.cycles': 'null',
        'boundaries.1.value': '20[degC]',
        'boundaries[2].value': 'count/4',
        'physics.regions.plate.velocity': '[1, "2*3"]',
        'outputs.0.name': '12',
      }),
    );
    expect(model.adaptation).toMatchObject({ elements: 4000, metric: 'hessian' });
    expect(model.adaptation.cycles).toBeUndefined();
    expect(model.problem.conditions.slice(1).map(({ value }) => value.constant)).toEqual([293.15, 500]);
    expect(model.problem.coefficients.get(model.domain.regions.get('plate')).velocity[1].constant).toBe(6);
    expect(model.outputs[0].name).toBe('12');
  });

  test('make a section that the project leaves out', async () => {
    const source = changed({ solver: undefined }, plate({ 'solver.type': 'direct' }));
    expect((await loadModel(source)).solver).toEqual({ type: 'direct' });
  });

  test.each([
    ['lenght', '--set lenght: "lenght" is neither a parameter nor a key of the project. Did you mean "length"?'],
    ['elements', 'Did you mean "adaptation.elements"?'],
    ['adaptation.element', 'unknown key "element" in adaptation. Did you mean "elements"?'],
    ['parameters.cuont', 'Did you mean "count"?'],
    ['boundaries.3.value', 'its entries are numbered from 0 to 2'],
    ['boundaries.0.value', 'unknown key "value" in boundaries[0]'],
    ['adaptation.elements.x', 'adaptation.elements has no key "x"'],
    ['__proto__.polluted', 'unknown key "__proto__"'],
    ['physics.regions.__proto__.source', 'has no key "__proto__"'],
    ['constructor', 'neither a parameter'],
  ])('the key %s is refused', (key, message) => {
    expect(messages(plate({ [key]: '1' }))).toEqual([expect.stringContaining(message)]);
  });
});
