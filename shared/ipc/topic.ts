/** A piece of state that pages follow, as plain JSON data. The latest value wins. */
export interface Topic<Value> {
  readonly name: string;
  /** What a page sees until the first value comes. */
  readonly initial: Value;
}

export function defineTopic<Value>(name: string, initial: Value): Topic<Value> {
  return { name, initial };
}
