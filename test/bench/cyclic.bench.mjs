// The linear solver of periodic orbits, whose cost is to be linear in the number of intervals.
import { bundleForBench, median, timeProcess } from './measure.mjs';

export default async function bench({ repeats }) {
  const script = await bundleForBench('cyclic-cases');
  const row = (unknowns, intervals) => ({
    what: `${unknowns} unknowns, ${intervals} intervals`,
    times: JSON.parse(timeProcess([process.execPath, script, ...[unknowns, intervals, repeats].map(String)]).stdout),
  });
  const [few, many] = [row(4, 100), row(4, 1000)];
  return [few, { ...many, target: 20 * median(few.times) }, row(20, 20), row(50, 20)];
}
