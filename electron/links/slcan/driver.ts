import { linkBitrate } from '#shared/config/links';
import { DEFAULT_BAUD_RATE } from '#shared/links/slcan';
import { findProtocol } from '#shared/protocols/registry/index';
import type { LinkDriver } from '../driver';
import { cableMistakes } from '../mistakes';
import { openPortLink } from '../serial/port-link';
import { slcanConnector } from './connector';
import { normalSilenceMs } from './silence';

export const slcan: LinkDriver = {
  open: (config, events) =>
    openPortLink(config, events, (finder) =>
      slcanConnector(
        finder,
        linkBitrate(config),
        config.baudRate,
        normalSilenceMs(findProtocol(config.protocol)),
      ),
    ),

  mistakes({ baudRate = DEFAULT_BAUD_RATE }, bitrate) {
    const cable = cableMistakes('can', bitrate);
    const baudRemedy = `An adapter with a baud rate of its own must be at the link's, ${baudRate}.`;
    return {
      ...cable,
      silence: { ...cable.silence, remedy: [cable.silence.remedy, baudRemedy].join(' ') },
      onlyErrors: {
        problem: 'What arrives on this port is not slcan',
        remedy: `Check that this is the CAN adapter, and that it runs slcan firmware. ${baudRemedy}`,
      },
    };
  },
};
