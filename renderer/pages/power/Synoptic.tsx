import { useRef, type ReactElement, type ReactNode } from 'react';
import { capacityOf } from '#shared/monitor/power/batteries';
import { pduLimits, pduName } from '#shared/monitor/power/limits';
import { RAIL_NAMES, RAILS, type Battery, type Rail } from '#shared/protocols/pdu/index';
import { formatNumber } from '#shared/signals/units';
import { setAttribute } from '../../instruments/dom';
import { Digits, Readout, type DigitsProps } from '../../instruments/Readout';
import { useDraw, useFromReadings } from '../../store/signals';
import { useIsPassed } from '../../store/limits';
import { useConfig } from '../../store/topics';
import { railState, useRailState, type Flow } from './rail-state';
import './synoptic.css';

/** From left to right. */
const LOADS = ['avionicsA', 'servoA', 'payload', 'servoB', 'avionicsB'] as const;

const watts = (kilowatts: number): string => formatNumber(kilowatts * 1000, 1);

function hoursAndMinutes(hours: number): string {
  const minutes = Math.min(Math.floor(hours * 60), 99 * 60 + 59);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}

interface FigureProps extends DigitsProps {
  readonly label?: string;
  readonly symbol: string;
  readonly flagged?: boolean;
}

function Figure({ label, symbol, flagged = false, ...digits }: FigureProps): ReactElement {
  return (
    <div className="synoptic-figure" data-flagged={flagged}>
      {label && <span className="label">{label}</span>}
      <Digits {...digits} />
      <span className="unit">{symbol}</span>
    </div>
  );
}

interface RailBoxProps {
  readonly unit: number;
  readonly rail: Rail;
  readonly gauge?: ReactNode;
  readonly children?: ReactNode;
}

function RailBox({ unit, rail, gauge, children }: RailBoxProps): ReactElement {
  const { flow, voltageNote, currentNote } = useRailState(unit, rail);
  const voltageFlagged = flow === 'lost' || (flow === 'flagged' && voltageNote !== '');
  return (
    <section className={`synoptic-box synoptic-${rail}`} data-flow={flow} aria-label={RAILS[rail].label}>
      <h3>
        {RAILS[rail].label}
        {gauge}
      </h3>
      <div className="synoptic-figures">
        <div>
          <Figure signal={`pdu${unit}.${rail}.voltage`} symbol="V" flagged={voltageFlagged} />
          <Figure signal={`pdu${unit}.${rail}.current`} symbol="A" flagged={currentNote !== ''} />
          <Figure signal={`power${unit}.${rail}.power`} symbol="W" format={watts} />
        </div>
        {children}
      </div>
      <p className="synoptic-notes">
        {[...new Set([voltageNote, currentNote])].filter(Boolean).map((note) => (
          <span key={note}>{note}</span>
        ))}
      </p>
    </section>
  );
}

function ChargeGauge({ signal, isLow }: { signal: string; isLow: boolean }): ReactElement {
  const fill = useRef<SVGRectElement>(null);
  useDraw([signal], ({ value }) => setAttribute(fill.current, 'width', String(Math.round(value ?? 0))));
  return (
    <svg className="synoptic-gauge" viewBox="-8 -8 126 46" aria-hidden>
      <path d="M-5 -5H105V35H-5ZM105 7H114V23H105" />
      <rect ref={fill} height={30} data-low={isLow} />
    </svg>
  );
}

function BatteryBox({ unit, battery }: { unit: number; battery: Battery }): ReactElement {
  const { pdu } = useConfig();
  const isEstimated = capacityOf(pdu, unit, battery) !== undefined;
  const estimate = `power${unit}.${battery}`;
  const isLow = useIsPassed(pduLimits(pdu, unit)[battery]);
  return (
    <RailBox
      unit={unit}
      rail={battery}
      gauge={isEstimated && <ChargeGauge signal={`${estimate}.remainingPercent`} isLow={isLow} />}
    >
      <div className="synoptic-charge">
        {isEstimated && (
          <Figure
            label={isLow ? 'Low' : 'Left'}
            flagged={isLow}
            signal={`${estimate}.remainingPercent`}
            symbol="%"
          />
        )}
        {isEstimated && (
          <Figure label="Time" signal={`${estimate}.endurance`} symbol="h" format={hoursAndMinutes} />
        )}
        <Figure label="Chg" signal={`pdu${unit}.${battery}.charge`} symbol="mAh" width={6} />
      </div>
    </RailBox>
  );
}

/** A side's bus has no sensor of its own. It is as its battery, unless both of its outputs are dead. */
function sideFlow(battery: Flow, ...outputs: Flow[]): Flow {
  if (outputs.every((flow) => flow === 'lost')) return 'lost';
  if (battery !== 'lost') return battery;
  return outputs.includes('live') ? 'live' : 'unknown';
}

function Wiring({ unit }: { unit: number }): ReactElement {
  const rails = useFromReadings(
    (get) =>
      Object.fromEntries(RAIL_NAMES.map((rail) => [rail, railState(get, unit, rail).flow])) as Record<
        Rail,
        Flow
      >,
  );
  const flows = {
    ...rails,
    sideA: sideFlow(rails.batteryA, rails.avionicsA, rails.servoA),
    sideB: sideFlow(rails.batteryB, rails.avionicsB, rails.servoB),
  };
  const toPayload = (side: Flow): Flow => (side === 'lost' ? side : flows.payload);
  const wires: [string, Flow][] = [
    ['M20 0V50', flows.batteryA],
    ['M80 0V50', flows.batteryB],
    ['M10 50V100', flows.avionicsA],
    ['M30 50V100', flows.servoA],
    ['M36 50H47V100', toPayload(flows.sideA)],
    ['M64 50H53V100', toPayload(flows.sideB)],
    ['M70 50V100', flows.servoB],
    ['M90 50V100', flows.avionicsB],
  ];
  return (
    <div className="synoptic-wiring">
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden>
        {wires.map(([path, flow]) => (
          <path key={path} d={path} data-flow={flow} />
        ))}
      </svg>
      {(['A', 'B'] as const).map((side) => (
        <p key={side} className={`synoptic-bus synoptic-bus${side}`} data-flow={flows[`side${side}`]}>
          {`Side ${side}${flows[`side${side}`] === 'lost' ? ' lost' : ''}`}
        </p>
      ))}
    </div>
  );
}

/** One PDU, read from the top down: the batteries, their buses, and what each feeds. */
export function Synoptic({ unit }: { unit: number }): ReactElement {
  const isHot = useIsPassed(pduLimits(useConfig().pdu, unit).temperature);
  return (
    <div className="synoptic">
      <BatteryBox unit={unit} battery="batteryA" />
      <section className="synoptic-unit" data-flagged={isHot}>
        <h2>{pduName(unit)}</h2>
        <Readout signal={`pdu${unit}.temperature`} label={isHot ? 'Temp high' : 'Temp'} width={3} stacked />
      </section>
      <BatteryBox unit={unit} battery="batteryB" />
      <Wiring unit={unit} />
      {LOADS.map((rail) => (
        <RailBox key={rail} unit={unit} rail={rail} />
      ))}
    </div>
  );
}
