import { expect, test } from 'vitest';
import { matrixLinearisation } from '../../../core/linear/matrix-linearisation';
import { ones } from '../matrices';
import { expectLeading, laplacian, laplacianEigenvalues, pair, withSpectrum } from './pencils';

test('the Laplacian on 255² has every copy of its leading eigenvalues', () => {
  const { eigenvalues, noise } = matrixLinearisation(laplacian(255, 60)).spectrum(ones(255 ** 2));
  expect(eigenvalues).toHaveLength(8);
  expectLeading(eigenvalues, laplacianEigenvalues(255, 60), noise);
});

test('a search among a thousand equally damped waves says that it was cut short', () => {
  const waves = Array.from({ length: 1000 }, (_, k) => pair(-0.1 + 1e-3 * Math.sin(k), k + 1)).flat();
  expect(matrixLinearisation(withSpectrum(waves)).spectrum(ones(2000)).doubt).toMatch(/cut short near/);
});
