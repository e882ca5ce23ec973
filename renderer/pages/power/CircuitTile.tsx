import { useEffect, useState, type CSSProperties, type KeyboardEvent, type ReactElement } from 'react';
import { pressCircuit, releaseCircuit, setCircuit, type CommandProgress } from '#shared/ipc/power';
import { alertsTopic } from '#shared/monitor/alert';
import { passed, type Limit } from '#shared/monitor/alerts/limit';
import { circuitLimits, circuitSignal } from '#shared/monitor/power/limits';
import { CIRCUITS_SILENT } from '#shared/monitor/power/messages';
import { CHANNEL, circuitRange, isChannel, placeSignal } from '#shared/protocols/empirbus/index';
import type { CircuitConfig } from '#shared/protocols/empirbus/options';
import { formatNumber } from '#shared/signals/units';
import { HoldButton } from '../../controls/HoldButton';
import { Keypad } from '../../controls/Keypad';
import { Digits } from '../../instruments/Readout';
import { act } from '../../store/connection';
import { useFromReadings } from '../../store/signals';
import { useTopic } from '../../store/topics';

/** How long a dimmer's handle stays where it was put, before it goes back to what the unit reports. */
const HANDLE_REST_MS = 600;
const DIMMER_STEP = 5;

export interface CircuitTileProps {
  readonly circuit: CircuitConfig;
  readonly index: number;
  readonly progress: CommandProgress | undefined;
  readonly canCommand: boolean;
}

const onOrOff = (value: number): string => (value ? 'ON' : 'OFF');

/** A held Enter key would otherwise turn a switch over again and again. */
function ignoreRepeat(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
}

function troubleOf({ feedback }: CircuitConfig, raw: number, broken: Limit | undefined): string | undefined {
  const status = feedback && isChannel(feedback) ? raw : 0;
  if (status & CHANNEL.fuseTripped) return 'fuse tripped';
  if (status & CHANNEL.undercurrent) return 'undercurrent';
  return broken && (broken.side === 'below' ? 'low' : 'high');
}

/** The name and the reported state, never the wished one. */
function Face({ circuit, index, progress }: CircuitTileProps): ReactElement {
  const { name, kind, feedback, scale, unit } = circuit;
  const signal = circuitSignal(index);
  const { trouble, isOn } = useFromReadings((get) => {
    const { value } = get(signal);
    const raw = feedback ? get(placeSignal(feedback)).value : null;
    const broken = circuitLimits(circuit, index).find((limit) => passed(limit)({ get }, false));
    return {
      isOn: kind !== 'value' && Boolean(value),
      trouble: value === null || raw === null ? undefined : troubleOf(circuit, raw, broken),
    };
  });
  const isOverdue = useTopic(alertsTopic).some(({ id }) => id === CIRCUITS_SILENT);
  const format = {
    switch: onOrOff,
    momentary: onOrOff,
    dimmer: (value: number) => formatNumber(value, 1),
    value: (value: number) => formatNumber(value, Math.min(1, 10 ** Math.floor(Math.log10(Math.abs(scale))))),
  }[kind];
  const symbol = { switch: '', momentary: '', dimmer: '%', value: unit }[kind];
  const note = progress === 'pending' ? progress : (trouble ?? progress);
  return (
    <span
      className="circuit-face"
      data-on={isOn}
      data-trouble={trouble !== undefined}
      style={{ '--letters': name.length } as CSSProperties}
    >
      <span className="circuit-name">{name}</span>
      <span className="circuit-state">
        {feedback && <Digits signal={signal} format={format} width={3} awaited={!isOverdue} />}
        {symbol && <span className="unit">{symbol}</span>}
        <span className="circuit-note" data-note={note}>
          {note ?? (kind === 'momentary' && 'hold')}
        </span>
      </span>
    </span>
  );
}

function Dimmer(props: CircuitTileProps): ReactElement {
  const { circuit, index, progress, canCommand } = props;
  const reported = useFromReadings((get) => {
    const { value } = get(circuitSignal(index));
    return value === null ? null : Math.round(value);
  });
  const [wish, setWish] = useState<number>();
  useEffect(() => {
    if (wish === undefined || progress === 'pending') return;
    const timer = setTimeout(() => setWish(undefined), HANDLE_REST_MS);
    return () => clearTimeout(timer);
  }, [wish, progress]);

  const { min, max } = circuitRange(circuit);
  const share = reported === null ? 0 : Math.min(1, Math.max(0, (reported - min) / (max - min)));
  return (
    <div className="circuit circuit-dimmer" style={{ '--level': `${100 * share}%` } as CSSProperties}>
      <Face {...props} />
      <input
        type="range"
        aria-label={circuit.name}
        min={min}
        max={max}
        step={DIMMER_STEP}
        value={wish ?? reported ?? min}
        disabled={!canCommand || reported === null}
        onChange={({ target: { valueAsNumber: value } }) => {
          setWish(value);
          act(setCircuit, { circuit: circuit.name, value });
        }}
      />
    </div>
  );
}

function Setpoint(props: CircuitTileProps): ReactElement {
  const { name, unit, min, max } = props.circuit;
  const [asking, setAsking] = useState(false);
  return (
    <>
      <button className="circuit" disabled={!props.canCommand} onClick={() => setAsking(true)}>
        <Face {...props} />
      </button>
      {asking && (
        <Keypad
          title={name}
          unit={unit}
          min={min}
          max={max}
          onEnter={(value) => act(setCircuit, { circuit: name, value })}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

export function CircuitTile(props: CircuitTileProps): ReactElement {
  const { name, kind, command } = props.circuit;
  const face = <Face {...props} />;
  const press = (): void => act(pressCircuit, { circuit: name });
  if (!command) return <div className="circuit">{face}</div>;
  switch (kind) {
    case 'switch':
      return (
        <button className="circuit" disabled={!props.canCommand} onClick={press} onKeyDown={ignoreRepeat}>
          {face}
        </button>
      );
    case 'momentary':
      return (
        <HoldButton
          className="circuit"
          disabled={!props.canCommand}
          onPress={press}
          onRelease={() => act(releaseCircuit, { circuit: name })}
        >
          {face}
        </HoldButton>
      );
    case 'dimmer':
      return <Dimmer {...props} />;
    case 'value':
      return <Setpoint {...props} />;
  }
}
