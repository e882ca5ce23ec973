import { z } from 'zod';
import { defineCommand } from '../../contract/command';
import { defineTopic } from '../../contract/topic';
import { BATTERIES } from '../../protocols/pdu/packets';

export interface PduUnit {
  /** Its number in signal names. */
  readonly unit: number;
  readonly address: number;
  /** Null for one that is configured but has not been heard. */
  readonly link: string | null;
}

export const pduUnitsTopic = defineTopic<readonly PduUnit[]>('pdu.units', []);

export const markBatteryFull = defineCommand(
  'pdu.batteryFull',
  'operate',
  z.strictObject({ unit: z.int().min(0), battery: z.enum(BATTERIES) }),
);

/** The EmpirBus instances that have been heard. */
export const instancesTopic = defineTopic<readonly number[]>('empirbus.instances', []);

/** The id of the alert for a circuit whose report is overdue. */
export const CIRCUITS_SILENT = 'empirbus:NO DATA';
