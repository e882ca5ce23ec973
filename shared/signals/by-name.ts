export type ByName<Value> = Record<string, Value | undefined>;

/**
 * For look-ups on the pipeline's hot path. A `Map` compares names that were put together at run time letter
 * by letter, where an object's keys are interned once and then compared by identity.
 */
export function byName<Value>(): ByName<Value> {
  return Object.create(null) as ByName<Value>;
}
