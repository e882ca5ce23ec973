import { useEffect } from 'react';
import { create } from 'zustand';
import { modeTopic } from '#shared/ipc/status';
import { turbineControlTopic, type TurbineStatus } from '#shared/ipc/turbine';
import { sameEngine, type EngineId, type EngineSpec } from '#shared/monitor/turbine/options';
import { turbinesTopic } from '#shared/monitor/turbine/turbine';
import { signalOf, type FieldName } from '#shared/protocols/jetcat/index';
import { useFromReadings } from '../../store/signals';
import { useTelemetry } from '../../store/store';
import { useTopic } from '../../store/topics';

export interface ShownEngine {
  readonly id: EngineId;
  /** As in `jetcat1.rpm`. */
  readonly number: number;
  readonly spec: EngineSpec;
  readonly signal: (field: FieldName) => string;
  /** Main's view of it. There is none in a replay. */
  readonly status: TurbineStatus | undefined;
}

export interface EngineProps {
  readonly engine: ShownEngine;
}

export interface ControlProps extends EngineProps {
  readonly status: TurbineStatus;
}

export interface DialogControlProps extends ControlProps {
  readonly onClose: () => void;
}

/** No ECU has this address, so its signals are never anyone's. */
const NOT_YET_NUMBERED = 0;

/** Joins the worker's engines, which have the numbers, to main's, which take the commands, by link and address. */
export function useEngines(): ShownEngine[] {
  const heard = useTopic(turbinesTopic);
  const statuses = useTopic(turbineControlTopic);
  const replay = useTopic(modeTopic) === 'replay';
  const controlled = replay ? [] : statuses;
  const unheard = controlled.filter((status) => !heard.some((turbine) => sameEngine(turbine, status)));

  return [...heard, ...unheard.map((status) => ({ ...status, number: NOT_YET_NUMBERED }))].map(
    ({ link, address, spec, number }) => ({
      id: { link, address },
      number,
      spec,
      signal: (field) => signalOf(number, field),
      status: controlled.find((status) => sameEngine(status, { link, address })),
    }),
  );
}

const useChoice = create<{ readonly id: EngineId | undefined }>(() => ({ id: undefined }));

export function choose(id: EngineId): void {
  useChoice.setState({ id });
}

/** The first engine shown stays chosen, so that one heard later cannot slide under the operator's hand. */
export function useChosen(engines: readonly ShownEngine[]): ShownEngine | undefined {
  const chosenId = useChoice(({ id }) => id);
  const chosen = engines.find(({ id }) => chosenId && sameEngine(id, chosenId));
  const first = engines[0];
  useEffect(() => {
    if (!chosen && first) choose(first.id);
  });
  return chosen ?? first;
}

/** Whether the ECU has ever sent a value. One that it never sends is left off the page, and not crossed out. */
export function useSent({ signal }: ShownEngine, field: FieldName): boolean {
  return useFromReadings((get) => get(signal(field)).status !== 'unavailable');
}

export function useIsOperator({ run }: TurbineStatus): boolean {
  return useTelemetry(({ client }) => run !== null && run.operator.id === client?.id);
}
