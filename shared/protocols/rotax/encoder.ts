import type { CanFrame } from '../protocol';
import { buildFrame, bytesOf, NO_DATA } from './frame';
import { DEFAULT_NODE, type Sender } from './lanes';
import { messageId, MESSAGES, type MessageName } from './messages';

export interface EncodeOptions {
  readonly node?: number;
  /** The running count in the frame's header. */
  readonly code?: number;
}

/** A data or status frame, from a value in its held unit. `null` is sent as "no data". */
export function encodeMessage(
  sender: Sender,
  name: MessageName,
  value: number | null,
  { node = DEFAULT_NODE[sender.lane], code = 0 }: EncodeOptions = {},
): CanFrame {
  const { wire } = MESSAGES[name];
  const word = value === null ? NO_DATA : wire.write(value);
  return buildFrame(messageId(name, sender), { node, type: wire.type, service: 0, code }, bytesOf(word));
}
