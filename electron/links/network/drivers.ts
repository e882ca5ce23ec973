import type { Finding } from '#shared/protocols/protocol';
import type { LinkDriver } from '../driver';
import type { UsualMistakes } from '../mistakes';
import { ReconnectingLink } from '../reconnect';
import { tcpClient, tcpServer } from './tcp';
import { udpListener, udpSender } from './udp';

/** A network checks what it carries, so damage comes from before it. */
function networkMistakes(silence: Finding): UsualMistakes {
  const rateRemedy = "If a bridge joins the device to the network, set its baud rate to the device's.";
  const noise = {
    problem: 'Many messages arrive damaged',
    remedy: `Check that only one device sends here. ${rateRemedy}`,
  };
  return { silence, noise, onlyErrors: noise, rateRemedy };
}

export const udp: LinkDriver = {
  open: ({ address, sender }, events) => new ReconnectingLink(udpListener(address, sender), events),
  openAsDevice: ({ address }, events) => new ReconnectingLink(udpSender(address), events),
  mistakes: ({ address }) =>
    networkMistakes({
      problem: `Nothing arrives at UDP port ${address}`,
      remedy:
        "Join the device's network, and check that it sends to this machine and port, and that the firewall lets it in. A link with a HOST hears no broadcasts.",
    }),
};

export const tcp: LinkDriver = {
  open: ({ address }, events) => new ReconnectingLink(tcpClient(address), events),
  openAsDevice: ({ address }, events) => new ReconnectingLink(tcpServer(address), events),
  mistakes: ({ address }) =>
    networkMistakes({
      problem: `${address} is connected, but sends nothing`,
      remedy: "Check that this is the device's data port, and that its output is switched on.",
    }),
};
