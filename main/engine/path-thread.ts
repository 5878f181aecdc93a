// A further thread for the paths of a polynomial system.
import { workerData } from 'node:worker_threads';
import { fillTable, type PathTable } from '../../core/solve/polynomial-system/path-table';

Array.from(fillTable(workerData as PathTable));
