import { test } from 'vitest';
import { expectSummary, heavy } from './support/examples';

test.each(heavy)('%s shows what its summary says', expectSummary);
