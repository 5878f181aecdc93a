/**
 * Wraps a task that always works on the latest state. Calls made while it runs share one further run, and each
 * call's promise settles once the state of that moment has been dealt with.
 */
export function oneAtATime(task: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  let waiting = false;
  const run = (): Promise<void> => {
    waiting = false;
    return task();
  };
  return () => {
    if (!waiting) last = last.then(run, run);
    waiting = true;
    return last;
  };
}
