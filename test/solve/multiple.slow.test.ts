import { test } from 'vitest';
import { caseName, expectSolutions, lines, squares } from './multiple-cases';

for (const known of [...lines, ...squares]) test(caseName(known), () => expectSolutions(known), 300_000);
