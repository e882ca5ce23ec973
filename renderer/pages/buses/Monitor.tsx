import { useState, type ReactElement } from 'react';
import { catalogueOf } from '#shared/config/catalogue';
import type { Config } from '#shared/config/schema';
import { bytesText, identifierText } from '#shared/diagnostics/text';
import { askFrames, type FrameQuery, type MonitoredFrame } from '#shared/ipc/buses';
import { linksTopic } from '#shared/ipc/status';
import { hasValue, type Reading } from '#shared/signals/reading';
import { toUnit } from '#shared/signals/units';
import { useAnswer } from '../../store/answer';
import { useConfig, useTopic } from '../../store/topics';
import { Choice, Filter } from './Filters';
import { Row, Table } from './Table';
import { shortNameOf } from './words';

const HEADINGS = ['Time, s', 'Link', 'Id', 'Data', 'Meaning'];
const REFRESH_MS = 250;

const OUTCOMES = {
  ignored: 'ignored',
  damaged: 'damaged',
  sent: 'sent by Crosscheck',
  unframed: 'not a frame',
  decoded: 'decoded',
};

export interface MonitorProps {
  readonly query: FrameQuery;
  readonly onQuery: (query: FrameQuery) => void;
}

/** The latest frames, newest first, each with its meaning. */
export function Monitor({ query, onQuery }: MonitorProps): ReactElement {
  const [paused, setPaused] = useState(false);
  const frames = useAnswer(askFrames, query, { periodMs: REFRESH_MS, paused }) ?? [];
  const links = useTopic(linksTopic).map(({ id }) => id);
  const config = useConfig();

  const change = (changes: Partial<FrameQuery>): void => {
    onQuery({ ...query, ...changes });
    setPaused(false);
  };
  return (
    <>
      <div className="buses-tools">
        <Choice
          all="All links"
          options={links}
          chosen={query.link}
          nameOf={shortNameOf}
          onChoose={(link) => change({ link })}
        />
        <Filter
          text={query.filter}
          hint="id, signal, damaged, sent"
          onChange={(filter) => change({ filter })}
        />
        <button aria-pressed={paused} onClick={() => setPaused(!paused)}>
          {paused ? 'Paused' : 'Pause'}
        </button>
      </div>
      <Table name="Frames" headings={HEADINGS} whenEmpty="Waiting for a frame that matches.">
        {frames.map((row, place) => (
          <Row
            key={place}
            tone={row.outcome}
            cells={[
              (row.t / 1000).toFixed(3),
              shortNameOf(row.link),
              row.frame && identifierText(row.frame),
              bytesText(row.bytes),
              meaningOf(row, config),
            ]}
          />
        ))}
      </Table>
    </>
  );
}

function meaningOf({ frame, outcome, readings }: MonitoredFrame, config: Config): string {
  if (frame?.special) return `${frame.special} frame`;
  if (readings.length === 0) return OUTCOMES[outcome];
  return readings
    .map(
      ([signal, reading], index) =>
        `${index === 0 ? signal : signal.replace(/^\w+\./, '')} ${readingText(signal, reading, config)}`,
    )
    .join(', ');
}

function readingText(signal: string, reading: Reading, config: Config): string {
  if (!hasValue(reading)) return reading.status;
  const catalogue = catalogueOf(config);
  const quantity = catalogue.describe(signal)?.quantity;
  if (quantity === 'code') return reading.text ?? String(reading.value);
  const unit = catalogue.shownUnit(signal, config.units);
  const digits = quantity === 'coordinate' ? 8 : 6;
  return `${Number(toUnit(reading.value, unit).toPrecision(digits))} ${unit.symbol}`.trim();
}
