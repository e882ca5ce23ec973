/** Every standard message fills both 32-bit registers: A in bytes 0 to 3, B in bytes 4 to 7. */
export const FRAME_LENGTH = 8;
export const INDEX_BYTE = 2;
export const FLYING_BYTE = 3;
export const REGISTER_B = 4;

/** Kanardia reserves this address for testing, and gives its own units the ones above it. */
export const TEST_SENDER = 128;

// An identifier is a 2-bit layer, an 11-bit message id, the sender and the receiver.
export const messageIdOf = (identifier: number): number => (identifier >>> 16) & 0x7ff;
export const senderOf = (identifier: number): number => (identifier >>> 8) & 0xff;
export const isBroadcast = (identifier: number): boolean => (identifier & 0xff) === 0;

export function broadcastIdentifier(messageId: number, sender: number): number {
  return (messageId << 16) | (sender << 8);
}
