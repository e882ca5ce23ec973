import type { ReactElement } from 'react';
import { bytesText, identifierText } from '#shared/diagnostics/text';
import type { FrameQuery, LinkReport } from '#shared/ipc/buses';
import { Row, Table } from './Table';
import { ageText, shortNameOf } from './words';

const HEADINGS = ['Id', 'Link', 'Latest data', 'Frames', 'Age', 'Why'];

export interface UnknownListProps {
  readonly reports: readonly LinkReport[];
  readonly onWatch: (query: FrameQuery) => void;
}

export function UnknownList({ reports, onWatch }: UnknownListProps): ReactElement {
  return (
    <Table
      name="Unknown identifiers"
      headings={HEADINGS}
      whenEmpty="Every identifier that has come is known."
    >
      {reports.flatMap(({ link, unknown }) =>
        unknown.map((entry) => {
          const id = identifierText(entry);
          const watch = (
            <button aria-label={`Watch ${id}`} onClick={() => onWatch({ link, filter: `0x${id}` })}>
              {id}
            </button>
          );
          const why = entry.outcome === 'damaged' ? 'known, but malformed' : 'not decoded';
          return (
            <Row
              key={`${link} ${id}`}
              cells={[
                watch,
                shortNameOf(link),
                bytesText(entry.bytes),
                entry.count,
                ageText(entry.ageMs),
                why,
              ]}
            />
          );
        }),
      )}
    </Table>
  );
}
