// Stopping the driven cavity on a large grid, where nearly all of the time goes into factorisations.
import { runEngineScript } from './measure.mjs';

const grid = 300;

export default async function bench({ repeats, scratch }) {
  const model = { text: `use cavity\npar Re = 0 in [0, 10000]\ngrid ${grid}\n`, format: 'model' };
  const { ended, idle } = await runEngineScript('stopped-engine', { model, repeats, home: scratch });
  return [
    { what: `Grid ${grid}, from cancel to the run's end`, times: ended, target: 200 },
    { what: `Grid ${grid}, from cancel to an idle processor`, times: idle },
  ];
}
