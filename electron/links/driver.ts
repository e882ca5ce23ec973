import type { LinkConfig } from '#shared/config/links';
import type { Link, LinkEvents } from './link';
import type { UsualMistakes } from './mistakes';

/** Main's half of a link kind. `shared/links/` has the half that the configuration and the pages use. */
export interface LinkDriver {
  /** Never throws, and gives no event before it returns. A port that cannot be opened is a link that is down. */
  open(config: LinkConfig, events: LinkEvents): Link;
  /** Opens the device's end, for a kind whose two ends differ. */
  openAsDevice?(config: LinkConfig, events: LinkEvents): Link;
  mistakes(config: LinkConfig, bitrate: number): UsualMistakes;
  /** What the port is really set to, for a kind whose rate is set outside Crosscheck. */
  actualBitrate?(config: LinkConfig): Promise<number | undefined>;
}
