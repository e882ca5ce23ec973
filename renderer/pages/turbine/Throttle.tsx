import { useState, type ReactElement } from 'react';
import type { CommandResult } from '#shared/contract/command';
import { demandRange, idleTurbine, isRpm, throttleTurbine, type Demand } from '#shared/ipc/turbine';
import { formatNumber } from '#shared/signals/units';
import { Keypad } from '../../controls/Keypad';
import { send } from '../../store/connection';
import { showNotice } from '../../store/notice';
import { useSent, type ControlProps } from './engines';

const UNIT_NAMES: Readonly<Record<Demand['name'], string>> = {
  rpm: 'rpm',
  thrust: '%',
  shaftRpm: 'N2 rpm',
  shaftPercent: 'N2 %',
};

/** From main's answer until its status has caught up, so that the slider does not jump back under the finger. */
const ECHO_MS = 500;

export function Throttle({
  engine,
  status,
  enabled,
}: ControlProps & { readonly enabled: boolean }): ReactElement {
  const [name, setName] = useState<Demand['name']>('rpm');
  const [asked, setAsked] = useState<Demand>();
  const [typing, setTyping] = useState(false);
  const units: Demand['name'][] = useSent(engine, 'shaftRpm')
    ? ['rpm', 'thrust', 'shaftRpm', 'shaftPercent']
    : ['rpm', 'thrust'];
  const [min, max] = demandRange(name, engine.spec);
  const [fine, step] = isRpm(name) ? [100, 1000] : [0.1, 1];

  const lastAsked = asked ? (asked.name === name ? asked.value : null) : status.run?.asked[name];
  const value = enabled ? (lastAsked ?? null) : null;

  /** However slow the answer, a step made after this must not count from the demand before it. */
  const echo = (demand: Demand, answer: Promise<CommandResult<unknown>>): void => {
    setAsked(demand);
    const forget = (): void => setAsked((latest) => (latest === demand ? undefined : latest));
    void answer.then((result) => {
      if (!result.ok) showNotice(result.reason);
      setTimeout(forget, result.ok ? ECHO_MS : 0);
    });
  };

  const ask = (wanted: number): void => {
    const demand = { name, value: Math.min(max, Math.max(min, wanted)) };
    echo(demand, send(throttleTurbine, { engine: engine.id, demand }));
  };
  const idle = (): void => echo({ name, value: min }, send(idleTurbine, { engine: engine.id }));
  const stepButton = (direction: 1 | -1): ReactElement => (
    <button
      aria-label={direction > 0 ? 'Throttle up' : 'Throttle down'}
      disabled={value === null || (direction > 0 ? value >= max : value <= min)}
      onClick={() => value !== null && ask((Math.round(value / step) + direction) * step)}
    >
      {direction > 0 ? '+' : '−'}
    </button>
  );

  return (
    <div className="turbine-throttle">
      <button disabled={!enabled} onClick={idle}>
        Idle
      </button>
      <button
        className="turbine-demand"
        aria-label="Type a demand"
        disabled={!enabled}
        onClick={() => setTyping(true)}
      >
        {value === null ? '---' : formatNumber(value, fine)}
      </button>
      <button
        className="turbine-unit"
        aria-label={`Throttle unit: ${UNIT_NAMES[name]}`}
        onClick={() => setName(units[units.indexOf(name) + 1] ?? 'rpm')}
      >
        {UNIT_NAMES[name]}
      </button>
      {stepButton(-1)}
      <input
        type="range"
        aria-label="Throttle"
        disabled={value === null}
        min={min}
        max={max}
        step={step / 2}
        value={value ?? min}
        onChange={({ target }) => ask(target.valueAsNumber)}
      />
      {stepButton(1)}
      {typing && (
        <Keypad
          title={`${engine.spec.name} demand`}
          unit={UNIT_NAMES[name]}
          min={min}
          max={max}
          onEnter={ask}
          onClose={() => setTyping(false)}
        />
      )}
    </div>
  );
}
