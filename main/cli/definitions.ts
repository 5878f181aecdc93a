// Each command's usage, options and examples. Its code is loaded only when it runs.
import { Option } from 'commander';
import { diagramDefaults } from '../../core/analyses/requests';
import { integrators, simulationDefaults } from '../../core/analyses/simulation-records';
import type { Options } from './options';
import type { Answer } from './terminal';

const collecting = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);
const repeatable = (flags: string, description: string): Option => collecting(flags, `${description}; repeatable`);

/** `--no-NAME`, with an unlisted `--NAME` that overrides a project's setting. */
const skippable = (name: string, description: string): Option[] => [
  new Option(`--${name}`).hideHelp(),
  new Option(`--no-${name}`, description),
];

const set = repeatable('--set <NAME=VALUE>', 'override a parameter');
const vary = collecting(
  '--vary <NAME[=LO:HI]>',
  'the parameter and its range; given twice, special points are followed in both',
);
const point = (): Option => new Option('--point <POINT>', 'a label such as HB1, or BRANCH:INDEX');
const seed = new Option('--seed <N>', `seed of the random numbers (default: ${diagramDefaults.seed})`);
const run = new Option('--run <N>', "which of a project's runs (default: the one on show, else the latest)");
const simulation = new Option('--simulation <N>', "start at the end of one of the project's simulations");
const nudge = new Option('--nudge <SIZE>', "change the simulation's start at random, by this share of its scale");
const study = new Option(
  '--study <N>',
  "which of a project's densities and solves (default: the latest, if it has no run)",
);
const branch = new Option('--branch <N>', 'this branch alone');
const output = (extensions: string): Option => repeatable('-o, --output <FILE>', `write by extension: ${extensions}`);
const everyOutput = output('.ramify .svg .pdf .png .csv .json');
const outputChoices = [
  new Option('--view <NAME>', 'the figure of a run in two parameters: plane (default) or branches'),
  new Option('--x <NAME[=LO:HI]>', "the figure's horizontal axis"),
  new Option('--y <NAME[=LO:HI]>', "the figure's vertical axis"),
  ...skippable('labels', "leave the figure's special points unlabelled"),
  new Option('--table <NAME>', 'rows of .csv and .json: branches (default), special or solutions'),
];
const limits = [
  new Option('--max-step <FRACTION>', `longest step, relative to the diagram (default: ${diagramDefaults.maxStep})`),
  new Option('--max-points <N>', `most points on each side of a branch (default: ${diagramDefaults.maxPoints})`),
  new Option('--max-branches <N>', `most branches (default: ${diagramDefaults.maxBranches})`),
];

const budget = [
  new Option('--search-values <N>', 'search at this many values of the parameter (default: fewer for larger problems)'),
  new Option('--search-tries <N>', 'leave a value after this many fruitless starts in a row'),
];

const tracking = [
  new Option('--tracker <NAME>', "a homotopy's tracker: ode, normal-flow (the default) or augmented"),
  new Option('--linear <NAME>', 'its linear algebra: dense, lu, or an iterative solver such as gmres+ilu'),
  new Option('--arc-tolerance <E>', 'its tolerance along the curve (default: 1e-8)'),
  new Option('--answer-tolerance <E>', 'its tolerance at the end (default: 1e-10)'),
  new Option('--max-steps <N>', 'its most steps on one curve'),
];

interface Definition {
  readonly usage: string;
  readonly summary: string;
  readonly options: readonly Option[];
  readonly examples: readonly string[];
  /** A command that answers by itself gives nothing. */
  load(): Promise<(file: string, options: Options) => Promise<Answer | undefined>>;
}

export const definitions: readonly Definition[] = [
  {
    usage: 'run <model>',
    summary: 'compute the diagram of a model, or of the model in a project',
    options: [
      vary,
      set,
      repeatable('--at <VALUE>', 'report every solution at this value of the parameter'),
      ...skippable('switch', 'do not switch branches'),
      ...skippable('search', 'do not search for disconnected branches'),
      ...budget,
      ...skippable('cycles', 'do not follow the cycles and travelling waves that leave Hopf points'),
      ...skippable('stability', 'do not compute eigenvalues'),
      new Option('--jacobian-free [SPLITTING]', 'use Newton-GMRES, without stability; for convection, ips or kio'),
      new Option('--no-jacobian-free').hideHelp(),
      new Option('--from <POINT>', 'start at a point of the project: a label such as HB1, or BRANCH:INDEX'),
      new Option('--curve', 'with --from and a second parameter: follow that special point alone in both'),
      new Option('--after <T>', 'simulate up to this time first, and start at the state or cycle that it settles on'),
      new Option('--homotopy <KIND>', "draw a homotopy's curve: zero, fixed-point or PARAMETER[=FROM:TO]"),
      ...tracking,
      ...[nudge, simulation, run, seed, ...limits, everyOutput, ...outputChoices],
    ],
    examples: [
      'run lorenz.model --vary rho=0:30 --set beta=8/3 -o lorenz.ramify -o lorenz.pdf',
      'run neuron.ode --vary iapp=0:200 --at 10 --json',
      'run neuron.ode --vary iapp=-100:300 --vary v3=0:25 -o plane.pdf',
      'run lorenz.ramify --from HB1 --vary sigma=5:20 -o lorenz.ramify',
      'run lorenz.ramify --from HB1 --curve --vary sigma=5:20 -o lorenz.ramify',
    ],
    load: async () => (await import('./run')).run,
  },
  {
    usage: 'show <project>',
    summary: 'report a saved run or study',
    options: [run, branch, study],
    examples: ['show lorenz.ramify --run 2'],
    load: async () => (await import('./project-commands')).show,
  },
  {
    usage: 'export <project>',
    summary: 'write the figure or the data of a saved run or study',
    options: [everyOutput, run, branch, study, ...outputChoices],
    examples: ['export lorenz.ramify --y z -o lorenz.svg', 'export lorenz.ramify --table special -o points.csv'],
    load: async () => (await import('./project-commands')).exportProject,
  },
  {
    usage: 'extend <project>',
    summary: 'follow a saved branch further, in the project itself',
    options: [
      new Option('--branch <N>', 'the branch').makeOptionMandatory(),
      collecting('--vary <NAME=LO:HI>', "widen the run's range to hold this one"),
      ...[run, ...limits, output('.svg .pdf .png .csv .json'), ...outputChoices],
    ],
    examples: ['extend lorenz.ramify --branch 2 --vary rho=0:60'],
    load: async () => (await import('./extend')).extend,
  },
  {
    usage: 'search <project>',
    summary: 'search a saved diagram for more branches, or a point for other solutions',
    options: [
      ...budget,
      repeatable('--at <VALUE>', 'search at this value of the parameter'),
      new Option('--point <POINT>', 'list the other solutions at this point: a label such as HB1, or BRANCH:INDEX'),
      new Option('--method <NAME>', 'with --point: deflation (the default), basis or polynomial'),
      new Option('--follow <N>', 'with --point: add the branch through solution N of its latest list'),
      ...[run, seed, ...limits, output('.svg .pdf .png .csv .json'), ...outputChoices],
    ],
    examples: [
      'search beam.ramify --search-values 20',
      'search beam.ramify --point 1:12 -o solutions.pdf',
      'search beam.ramify --point 1:12 --follow 3',
    ],
    load: async () => (await import('./search')).search,
  },
  {
    usage: 'follow <project>',
    summary: 'add the cycles, waves or patterns that leave a special point of a saved diagram',
    options: [point().makeOptionMandatory(), run, ...limits, output('.svg .pdf .png .csv .json'), ...outputChoices],
    examples: ['follow ring.ramify --point HB1'],
    load: async () => (await import('./leaving')).follow,
  },
  {
    usage: 'inspect <project>',
    summary: 'give the values, the eigenvalues and the pictures of a saved point',
    options: [
      point().makeOptionMandatory(),
      new Option('--stability', "compute a large problem's eigenvalues (default: if the run did)"),
      new Option('--no-stability', 'leave them out'),
      new Option('--mode', 'at a special point, give the critical eigenfunction in -o and --json'),
      new Option('--space-time', 'for a travelling wave, make -o write its space-time plots').conflicts('mode'),
      new Option('--phase-plane [X,Y]', 'make -o write the phase plane (default: of the first two unknowns)').conflicts(
        ['mode', 'spaceTime'],
      ),
      new Option('--multipliers', 'make -o write the multipliers beside the unit circle').conflicts([
        'mode',
        'spaceTime',
        'phasePlane',
      ]),
      new Option('--close-up', 'for a long cycle, make -o write the stretch in which it moves').conflicts([
        'mode',
        'spaceTime',
        'phasePlane',
        'multipliers',
      ]),
      run,
      output('.svg .pdf .png .csv .json'),
    ],
    examples: [
      'inspect lorenz.ramify --point HB1',
      'inspect cavity.ramify --point 1:8 -o flow.pdf',
      'inspect rossler.ramify --point PD1 --phase-plane x,z -o orbit.pdf',
    ],
    load: async () => (await import('./inspect')).inspect,
  },
  {
    usage: 'verify <model|project>',
    summary: 'repeat a point on other grids, and extrapolate to the limit',
    options: [
      point(),
      new Option('--grids <N,N,...>', "the grids to compare (default: the point's own and two finer ones)"),
      ...[run, set, vary, ...skippable('stability', "compute a model's diagram without eigenvalues"), seed],
    ],
    examples: ['verify cavity.model --set Re=1000 --grids 100,120,141', 'verify cavity.ramify --point LP1'],
    load: async () => (await import('./verify')).verify,
  },
  {
    usage: 'style <project>',
    summary: 'rename, recolour, hide or delete a saved branch',
    options: [
      new Option('--branch <N>', 'the branch').makeOptionMandatory(),
      new Option('--name <TEXT>', 'its name; empty for none'),
      new Option('--colour <#RRGGBB>', 'its colour; empty for the default'),
      new Option('--hidden', 'leave it out of figures'),
      new Option('--no-hidden', 'show it again'),
      new Option('--deleted', 'leave it out of figures, reports and data'),
      new Option('--no-deleted', 'bring it back'),
      run,
    ],
    examples: ['style lorenz.ramify --branch 2 --name Convection'],
    load: async () => (await import('./project-commands')).style,
  },
  {
    usage: 'check <model>',
    summary: "list a model's unknowns and parameters, or say what is wrong",
    options: [set],
    examples: ['check neuron.ode'],
    load: async () => (await import('./model-commands')).check,
  },
  {
    usage: 'solve <model>',
    summary: 'find one solution at fixed parameters, or search for many',
    options: [
      set,
      new Option('--all', 'search for many solutions'),
      new Option(
        '--method <NAME>',
        'newton, newton-krylov, trust-region, time-stepping, ebe or homotopy alone; with --all, deflation, basis or polynomial',
      ),
      new Option('--step <RULE>', 'with --method ebe: total (the default) or printed'),
      new Option('--homotopy <KIND>', 'with --method homotopy: zero (the default), fixed-point or PARAMETER[=FROM:TO]'),
      ...tracking,
      new Option('--tries <N>', 'with --all, stop after this many fruitless starts in a row'),
      new Option('--no-scaling', 'with --method polynomial, leave the unknowns in their own units'),
      new Option('--no-projective', 'with --method polynomial, skip the projective transformation'),
      seed,
      output('.ramify .csv .json, and with --all .svg .pdf .png'),
    ],
    examples: ['solve neuron.ode --set iapp=10', 'solve bratu.model --set lambda=1 --all -o solutions.pdf'],
    load: async () => (await import('./solve')).solve,
  },
  {
    usage: 'spectrum <model>',
    summary: 'give the leading eigenvalues at the starting solution',
    options: [
      new Option('-n, --count <N>', 'how many distinct eigenvalues (default: 10)'),
      new Option('--secular [KMAX]', 'on a graph, list the zeros of the secular determinant; -o then plots it'),
      set,
      seed,
      output('.svg .pdf .png (eigenfunctions) .csv .json'),
    ],
    examples: ['spectrum lorenz.model --set rho=28 -n 3', 'spectrum star.model --secular 10 -o secular.svg'],
    load: async () => (await import('./spectrum')).spectrum,
  },
  {
    usage: 'simulate <model>',
    summary: 'integrate a model in time, from its "init" or from a saved point',
    options: [
      new Option('--until <T>', 'the end time; for a map, the number of iterations').makeOptionMandatory(),
      new Option('--method <NAME>', `${Object.keys(integrators).join(', ')} (default: to suit the model)`),
      new Option('--step <DT>', 'the constant step; for explicit and stiff, the longest'),
      new Option('--tolerance <E>', `relative error of a step (default: ${simulationDefaults.tolerance})`),
      new Option('--frames <N>', `record after each of N equal parts (default: ${simulationDefaults.frames})`),
      ...[nudge, set, seed, point(), run, simulation, everyOutput],
    ],
    examples: [
      'simulate lorenz.model --set rho=28 --until 50 --nudge 0.01 -o lorenz.csv',
      'simulate soliton.model --until 11 --method imex --step 0.01 -o soliton.pdf',
      'simulate lorenz.ramify --point HB1 --nudge 0.01 --until 100 -o lorenz.ramify',
    ],
    load: async () => (await import('./simulate')).simulate,
  },
  {
    usage: 'density [samples]',
    summary: 'give the maximum-entropy density of a table of samples, or of moments',
    options: [
      new Option('--order <N>', 'match the moments up to this total degree (default: 4; with --moments, all)'),
      new Option('--moments <FILE>', 'moments on [-1, 1]^d instead: a row holds d exponents, then the value'),
      new Option('--level <N>', 'level of the sparse grid (default: refine until the moments settle)'),
      new Option('--columns <A,B,...>', 'the columns to read, by heading or by number from 1'),
      new Option('--decimal <MARK>', 'point or comma, for a file that does not show it'),
      new Option('--margin <SHARE>', 'room on each side of the samples, as a share of their range'),
      repeatable('--first <I,J,...>', 'exponents of a constraint that joins before the others'),
      repeatable('--append <I,J,...>', 'exponents of a further constraint, which joins last'),
      new Option('--step <RULE>', 'total (the default) or printed'),
      new Option('--study <N>', 'with a project for the samples: the density to compute anew (default: the latest)'),
      ...[seed, everyOutput],
    ],
    examples: [
      'density samples.csv --order 4 -o density.pdf -o density.ramify',
      'density lorenz.csv --columns x,z --order 6 --json',
      'density --moments moments.csv --level 7',
      'density density.ramify --append 6,0 -o density.ramify',
    ],
    load: async () => (await import('./density')).density,
  },
  {
    usage: 'open [file]',
    summary: 'open the window; the same as "ramify [file]"',
    options: [],
    examples: ['lorenz.ramify'],
    load: async () => (await import('./window-commands')).open,
  },
  {
    usage: 'serve [file]',
    summary: 'serve the window to a browser, on loopback',
    options: [new Option('--port <N>', 'the port (default: a free one)')],
    examples: ['serve lorenz.ramify --port 8400'],
    load: async () => (await import('./window-commands')).serve,
  },
];
