import type { ReactElement } from 'react';
import { laneChecksTopic, type PistonSpec } from '#shared/monitor/engine/messages';
import { LANE_LETTER, type Lane } from '#shared/protocols/rotax/index';
import { Digits } from '../../instruments/Readout';
import { useFromReadings } from '../../store/signals';
import { useTopic } from '../../store/topics';
import { useLaneState } from '../engine/Annunciations';

const VERDICTS = { pass: 'PASS', fail: 'FAIL', void: 'REPEAT' };

/** What rpm did with this lane off: as it happens, and then the result. */
export function LaneCheck({ spec, lane }: { readonly spec: PistonSpec; readonly lane: Lane }): ReactElement {
  const signal = `engine${spec.engine}.laneCheckChange`;
  const result = useTopic(laneChecksTopic).find(
    (check) => check.engine === spec.engine && check.lane === lane,
  );
  const checking = useFromReadings((get) => get(signal).value !== null);
  const measuring = useLaneState(spec.engine, lane) === 'off' && checking;
  return (
    <p className="lanes-check" aria-label={`Check with Lane ${LANE_LETTER[lane]} off`}>
      <span className="label">Test {LANE_LETTER[lane]}</span>
      {measuring ? (
        <span>
          <Digits signal={signal} /> rpm so far
        </span>
      ) : result ? (
        <span>
          {result.changeRpm > 0 && '+'}
          {result.changeRpm} at {result.beforeRpm}{' '}
          <b data-verdict={result.verdict}>{VERDICTS[result.verdict]}</b>
        </span>
      ) : (
        <span className="lanes-note">Not done</span>
      )}
    </p>
  );
}
