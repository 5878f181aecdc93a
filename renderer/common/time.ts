/** The time of day for today, and the date as well for earlier days. */
export function formatTime(time: string | Date): string {
  const date = new Date(time);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, { dateStyle: today ? undefined : 'medium', timeStyle: 'short' });
}
