import type { ReactElement } from 'react';
import { controlTopic, modeTopic } from '#shared/ipc/status';
import { engineSpec } from '#shared/monitor/turbine/options';
import { signalOf } from '#shared/protocols/jetcat/index';
import { useConfig, useTopic, useViewOnly } from '../../store/topics';
import { ControlPanel } from './ControlPanel';
import { EngineHeader } from './EngineHeader';
import { useChosen, useEngines, type ShownEngine } from './engines';
import { Gauges } from './Gauges';
import { Health, LastShutdown, StartSequence } from './Progress';
import { Tools } from './Tools';
import './turbine.css';

/** Why this page can only watch, if that is so. */
function useWatchingReason({ status }: ShownEngine, heard: boolean): string | undefined {
  const mode = useTopic(modeTopic);
  const { allowed, holder } = useTopic(controlTopic);
  const viewOnly = useViewOnly();
  if (!heard) return 'No ECU has been heard yet.';
  if (mode === 'replay') return 'Replay: nothing is sent.';
  if (!allowed) return 'Receive only. To start or stop, turn on control in Setup or use --allow-control.';
  if (viewOnly) return `View only. ${holder?.label ?? 'Nobody'} holds control.`;
  return status ? undefined : 'No contact with the controller.';
}

export function TurbinePage(): ReactElement {
  const engines = useEngines();
  const chosen = useChosen(engines);
  const { turbine } = useConfig();
  const expected = { link: '', address: turbine.engines[0]?.address ?? 1 };
  const engine: ShownEngine = chosen ?? {
    id: expected,
    number: expected.address,
    spec: engineSpec(turbine, expected, []),
    signal: (field) => signalOf(expected.address, field),
    status: undefined,
  };
  const watching = useWatchingReason(engine, chosen !== undefined);
  // A new key lets go of any held button and closes any dialog, so that neither passes to another engine.
  const key = `${engine.id.link} ${engine.id.address}`;

  return (
    <div className="turbine">
      <section className="turbine-instruments">
        <EngineHeader engine={engine} engines={engines} />
        <Gauges key={key} engine={engine} />
        <StartSequence engine={engine} />
        <Health engine={engine} />
        <LastShutdown engine={engine} />
        {watching && (
          <footer className="turbine-watching">
            <p>{watching}</p>
            <Tools engine={engine} />
          </footer>
        )}
      </section>
      {!watching && engine.status && <ControlPanel key={key} engine={engine} status={engine.status} />}
    </div>
  );
}
