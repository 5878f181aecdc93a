// A density as the command line reports it.
import type { DensityResult, Multiplier } from '../../core/analyses/density-records';
import { monomialName } from '../../core/density/monomials';
import { reportDensity } from '../../core/figure/export-density';
import { plainNumber } from '../../core/figure/format';
import { counted } from '../../core/language/wording';
import { type Answer, section, table, warningSection } from './terminal';

function inWords(result: DensityResult): string[] {
  const { names, ranges, multipliers, level, pointsPerAxis, nodeCount, finerMomentError } = result;
  const nameOf = ({ exponents }: Multiplier): string => monomialName(exponents, names);
  const discarded = multipliers.filter(({ kept }) => !kept);
  const grid = pointsPerAxis ? `Gauss grid of ${pointsPerAxis} points an axis` : `Sparse grid of level ${level}`;
  const terms = multipliers.map((term) => [
    nameOf(term),
    term.kept ? plainNumber(term.value) : 'discarded',
    plainNumber(term.target),
  ]);
  const reasons = discarded.flatMap((term) => [
    `  ${nameOf(term)}: asked for ${plainNumber(term.target)}, and the density has ${plainNumber(term.achieved)}.`,
    `    ${term.reason}`,
  ]);
  const facts = [
    ['Moment error on this grid', plainNumber(result.momentError, 2)],
    [
      'Moment error on the next finer grid',
      finerMomentError === null ? 'not computed' : plainNumber(finerMomentError, 2),
    ],
    ['Condition number', plainNumber(result.condition, 2)],
    ['ln Z', plainNumber(result.logZ)],
    ['Entropy', plainNumber(result.entropy)],
  ];
  const ends = names.map((name, k) => [name, ...ranges[k].map((end) => plainNumber(end))]);
  return [
    `Maximum-entropy density of ${names.join(', ')}: ${multipliers.length - discarded.length} of ${counted(multipliers.length, 'constraint')} kept.`,
    ...section('Ranges, each mapped onto [-1, 1]', table(['Name', 'From', 'To'], ends)),
    ...section('There the density is exp(Σ multiplier × term) / Z', table(['Term', 'Multiplier', 'Moment'], terms)),
    ...section('Discarded constraints', reasons),
    ...section(`${grid}, ${counted(nodeCount, 'node')}`, table(['', ''], facts).slice(1)),
    ...warningSection(result.warnings),
  ];
}

export const densityAnswer = (result: DensityResult): Answer => ({
  json: reportDensity(result),
  text: () => inWords(result),
});
