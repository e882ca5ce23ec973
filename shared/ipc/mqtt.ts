import { defineTopic } from '../contract/topic';

/** What the publisher is doing, in a sentence. */
export const mqttTopic = defineTopic('mqtt', 'Nothing is published.');
