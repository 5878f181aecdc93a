// `ramify density`.
import { basename } from 'node:path';
import { computeDensity } from '../../core/analyses/density';
import { decodeDataFile, MAX_DATA_BYTES, parseDensityData } from '../../core/analyses/density-data';
import type { DensityData, DensitySettings, Exponents } from '../../core/analyses/density-records';
import type { Study } from '../../core/analyses/study-records';
import { InputError } from '../../core/errors';
import { exportDensity } from '../../core/figure/export-density';
import { firstRows } from '../../core/language/tables/rows';
import { densityAnswer } from './density-answer';
import { about } from './failure';
import { isProject, readBytes, withProject } from './input';
import { optionError, type Options, parseChoice, parseOptional, parseSeed, parseWhole } from './options';
import { writeEach } from './outputs';
import { chooseStudy, densityIn, performStudy, planStudyOutputs } from './studies';
import type { Answer } from './terminal';

function parseExponents(option: string, text: string): Exponents {
  if (/^\s*\d+(\s*,\s*\d+)*\s*$/.test(text)) return text.split(',').map(Number);
  throw optionError(option, text, `give an exponent for each coordinate, as in ${option} 4,2 for x⁴y².`);
}

/** Only those that the options name. */
function parseSettings(options: Options): DensitySettings {
  const settings: DensitySettings = {
    order: parseWhole('--order', options.order),
    level: parseWhole('--level', options.level),
    step: parseChoice('--step', options.step, ['total', 'printed']),
    first: options.first?.map((text) => parseExponents('--first', text)),
    append: options.append?.map((text) => parseExponents('--append', text)),
    margin: parseOptional('--margin', options.margin),
    seed: parseSeed(options),
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

async function readData(file: string, kind: DensityData['kind'], options: Options): Promise<DensityData> {
  if (options.study !== undefined)
    throw new InputError('--study needs a project. Save one first, with -o FILE.ramify.');
  const decimal = parseChoice('--decimal', options.decimal, ['point', 'comma']);
  const columns = options.columns === undefined ? undefined : firstRows(options.columns, ',', 1).at(0)?.cells;
  const text = decodeDataFile(file, readBytes(file, MAX_DATA_BYTES));
  return about({ file, text }, () => parseDensityData(text, kind, { columns, decimal }));
}

/** A saved density with the given settings laid over its own. */
function revised(file: string, options: Options, given: DensitySettings): Promise<Study<'density'>> {
  if (options.columns ?? options.decimal)
    throw new InputError('A project brings its own data. Leave out --columns and --decimal.');
  return withProject(file, 'read', (project) => {
    const saved = project.studies.study(chooseStudy(project, options, 'density').id) as Study<'density'>;
    const { data, settings } = saved.request;
    const append = [...(settings.append ?? []), ...(given.append ?? [])];
    return { ...saved, request: { data, settings: { ...settings, ...given, append } } };
  });
}

export async function density(samples: string, options: Options): Promise<Answer> {
  const { moments } = options;
  if (Boolean(samples) === Boolean(moments)) {
    throw new InputError(
      'Give either samples or moments: "ramify density SAMPLES.csv --order 4" or "ramify density --moments FILE.csv".',
    );
  }
  const file = moments || samples;
  return about({ file }, async () => {
    const settings = parseSettings(options);
    const { project, files } = await planStudyOutputs(file, options);
    const study: Study<'density'> = isProject(file)
      ? await revised(file, options, settings)
      : {
          kind: 'density',
          name: basename(file),
          request: { data: await readData(file, moments ? 'moments' : 'samples', options), settings },
        };
    const result = densityIn(await performStudy(study, computeDensity(study.request), project));
    await writeEach(files, (format) => exportDensity(result, format));
    return densityAnswer(result);
  });
}
