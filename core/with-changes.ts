/** An object that is `original` in all but `changes`, which its own methods see too. */
export function withChanges<T extends object>(original: T, changes: Partial<T>): T {
  return Object.create(original, Object.getOwnPropertyDescriptors(changes)) as T;
}
