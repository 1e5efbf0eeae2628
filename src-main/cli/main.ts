#!/usr/bin/env node
/** The command line. Each command loads its own code when it is chosen, so that none pays for the others. */
import { Argument, Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { ANALYSES, type AnalysisKind } from '../../src-shared/analysis.ts';
import { toFailure } from '../host/failure.ts';
import { BAD_INPUT, reportFailure } from './exit.ts';
import { parseElements, parseGradation, parsePath, parsePort, parseSetting, parseThreads } from './options.ts';

const FORMAT = [
  '--format <NAME>',
  'the format to write, such as gmsh22 or freefem (default: by the extension)',
] as const;

const SET = ['--set <KEY=VALUE>', 'override a parameter or a dotted path; may be repeated', parseSetting] as const;

const THREADS = ['--threads <N>', 'how many threads compute (default: one for each core)', parseThreads] as const;

const program = new Command('subscale')
  .description(`${description}.\nWithout a command, opens the window.`)
  .version(version)
  .usage('[PROJECT] | COMMAND [options]')
  .argument('[PROJECT]', 'a project, a geometry file or a mesh file to open', parsePath)
  .helpCommand(true)
  .showHelpAfterError('Add --help for the usage.')
  .addHelpText('after', '\nExit codes: 0 done, 1 the computation failed, 2 bad input.')
  .exitOverride()
  .action(async (project) => (await import('./desktop.ts')).desktop(project));

program
  .command('serve')
  .description('serve the window to a browser on this machine, and print its address')
  .argument('[PROJECT]', 'a project, a geometry file or a mesh file to open', parsePath)
  .option('--port <N>', 'the port to listen on (default: any free port)', parsePort)
  .action(async (project, { port }) => (await import('./serve.ts')).serve(project, port));

program
  .command('run')
  .description('solve a project, and write result.vtu, summary.json and a CSV file per line output')
  .argument('<PROJECT>', 'the project file', parsePath)
  .requiredOption('--out <DIR>', 'the folder for the results; it is made if need be', parsePath)
  .option(...SET)
  .option('--report', 'also write report.html, with the outputs, the plots, the convergence and the set-up')
  .option('--series', 'also write every cycle as a VTU file, with a PVD file that lists them')
  .option(...THREADS)
  .addHelpText('after', '\nExample:\n  subscale run wall.json --out wall --set adaptation.elements=5000')
  .action(async (project, options) => {
    // The engine's code loads on its thread while the command's own loads here.
    const thread = new (await import('../host/engine-thread.ts')).EngineThread();
    await import('./run.ts').then(({ run }) => run(project, options, thread)).finally(() => thread.stop());
  });

program
  .command('mesh')
  .description('mesh a project or a geometry file, with elements of one size')
  .argument('<IN>', 'a project, a geometry file or a mesh file', parsePath)
  .requiredOption('--out <OUT>', 'the mesh file to write', parsePath)
  .option(...FORMAT)
  .option('--elements <N>', "how many to make (default: the project's count; a file is not refined)", parseElements)
  .option(...THREADS)
  .addHelpText('after', '\nExample:\n  subscale mesh bracket.stl --out bracket.mesh --elements 50000')
  .action(async (input, options) => (await import('./mesh.ts')).mesh(input, options));

program
  .command('remesh')
  .description('conform a mesh to a metric')
  .argument('<IN>', 'a mesh file', parsePath)
  .requiredOption('--metric <FILE.sol>', 'a size or a metric tensor at each vertex of IN, as .sol or .solb', parsePath)
  .requiredOption('--out <OUT>', 'the mesh file to write', parsePath)
  .option(...FORMAT)
  .option('--gradation <FACTOR>', 'limit the growth of sizes from cell to cell (default: no limit)', parseGradation)
  .option(...THREADS)
  .action(async (input, options) => (await import('./remesh.ts')).remesh(input, options));

program
  .command('convert')
  .description('write a mesh in another format, with its names and fields, or pack or unpack a project')
  .argument('<IN>', 'a mesh file; a project or a geometry file is meshed first', parsePath)
  .argument('<OUT>', 'the file to write; for a project also NAME.subscale or NAME.json', parsePath)
  .option(...FORMAT)
  .addHelpText(
    'after',
    '\nExamples:\n  subscale convert bracket.inp bracket.msh\n  subscale convert wall.json wall.subscale',
  )
  .action(async (input, out, { format }) => (await import('./convert.ts')).convert(input, out, format));

program
  .command('info')
  .description('tell what a file holds: its dimension, counts, area or volume, boundaries and regions')
  .argument('<FILE>', 'a project, a geometry file or a mesh file', parsePath)
  .option('--json', 'print it as JSON')
  .action(async (file, { json }) => (await import('./info.ts')).info(file, json));

program
  .command('analyse')
  .description('compare methods on a project, or examine its linear system, its time step or its elements')
  .addArgument(new Argument('<KIND>', 'what to find out').choices(Object.keys(ANALYSES)))
  .argument('<PROJECT>', 'the project file', parsePath)
  .option(...SET)
  .option('--json', 'print it as JSON, with the charts')
  .action(async (kind, project, options) =>
    (await import('./analyse.ts')).analyse(kind as AnalysisKind, project, options),
  );

program
  .command('verify')
  .description('run the published benchmarks; the exit code is 1 if a check fails')
  .option('--json', 'print the checks as a JSON list')
  .action(async ({ json }) => (await import('./verify.ts')).verify(json));

// A reader such as `head` may leave early, which is no reason to abandon the work.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
  });
}

// Not awaited: the commands' bundles import this one, and would wait for it in turn.
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else reportFailure(toFailure(error));
});
