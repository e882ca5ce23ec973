/** A piece of state that pages follow, as plain JSON data. The latest value wins. */
export interface Topic<Value> {
  readonly name: string;
  /** What a page sees until the first value comes. */
  readonly initial: Value;
}

export function defineTopic<Value>(name: string, initial: Value): Topic<Value> {
  return { name, initial };
}

/** A topic's value in an update, if it is there. */
export function topicIn<Value>(
  topics: Readonly<Record<string, unknown>>,
  topic: Topic<Value>,
): Value | undefined {
  return topics[topic.name] as Value | undefined;
}
