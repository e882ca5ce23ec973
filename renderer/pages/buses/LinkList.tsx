import type { ReactElement } from 'react';
import { isNetworkLink } from '#shared/links/network';
import { bitrateText } from '#shared/links/port';
import type { LinkReport } from '#shared/ipc/buses';
import { frameCountsTopic, linksTopic, modeTopic, type LinkStatus } from '#shared/ipc/status';
import type { Finding } from '#shared/protocols/protocol';
import { findProtocol } from '#shared/protocols/registry/index';
import { WithCode } from '../../controls/WithCode';
import { useTelemetry } from '../../store/store';
import { useTopic } from '../../store/topics';
import { Row, Table } from './Table';
import { placeOf, titleOf } from './words';

const HEADINGS = ['Link', 'State', 'Rate', 'Load', 'Decoded', 'Ignored', 'Errors', 'Sent', 'Reconnects'];

export function LinkList({ reports }: { readonly reports: readonly LinkReport[] }): ReactElement {
  const links = useTopic(linksTopic);
  const replaying = useTopic(modeTopic) === 'replay';
  const whenEmpty = replaying
    ? 'A replay has no links. Its signals are under Signals.'
    : 'There are no links. Add one on the Setup page.';
  return (
    <Table name="Links" headings={HEADINGS} whenEmpty={whenEmpty}>
      {links.map((link) => (
        <LinkRows key={link.id} link={link} report={reports.find((report) => report.link === link.id)} />
      ))}
    </Table>
  );
}

function LinkRows({
  link,
  report,
}: {
  readonly link: LinkStatus;
  readonly report: LinkReport | undefined;
}): ReactElement {
  const connected = useTelemetry((state) => state.connected);
  const allCounts = useTopic(frameCountsTopic);
  // While a replay is shown, the counts are the recording's and not this link's.
  const live = useTopic(modeTopic) !== 'replay';
  const counts =
    connected && live ? (allCounts[link.id] ?? { decoded: 0, ignored: 0, damaged: 0 }) : undefined;
  const flowing = link.state === 'down' ? undefined : report;
  const rateUnit = findProtocol(link.protocol)?.medium === 'serial' ? 'bytes/s' : 'frames/s';

  const cells = [
    <>
      <strong>{titleOf(link.protocol)}</strong>{' '}
      <span className="unit">{report && !isNetworkLink(link.id) && bitrateText(report.bitrate)}</span>
      <div className="unit">{placeOf(link.id)}</div>
    </>,
    connected && (
      <span className="buses-state" data-state={link.state}>
        {link.state}
      </span>
    ),
    flowing && (
      <>
        {Math.round(flowing.rate)}
        <div className="unit">{rateUnit}</div>
      </>
    ),
    // A network has no bitrate for its traffic to be a share of.
    flowing && !isNetworkLink(link.id) && `${flowing.load.toFixed(1)}%`,
    counts?.decoded,
    counts?.ignored,
    report && (counts?.damaged ?? 0) + report.busErrors,
    report?.sent,
    connected && link.reconnects,
  ];
  return (
    <div className="buses-link" role="rowgroup" aria-label={link.id}>
      <Row cells={cells} />
      {report?.findings.map((finding) => (
        <Explanation key={finding.problem} {...finding} />
      ))}
    </div>
  );
}

function Explanation({ problem, remedy }: Finding): ReactElement {
  return (
    <p className="buses-finding" role="status">
      <strong>{problem}.</strong> <WithCode text={remedy} />
    </p>
  );
}
