import { z } from 'zod';
import type { EngineNumber } from '../../protocols/rotax/index';
import type { AlertRule } from '../alert';
import { STEP_MS, type MonitorContext } from '../monitor';
import { clearFaultHistory, faultHistoryTopic, faultRecordSchema, type FaultRecord } from './messages';

export interface Fault {
  readonly engine: EngineNumber;
  readonly text: string;
  readonly rule: AlertRule;
  /** The rule's own. Rules come in many shapes, which makes it slow to reach through one. */
  readonly when: AlertRule['when'];
}

const savedSchema = z.object({ records: z.array(faultRecordSchema) });

/** Counts each time that a fault comes, however briefly, and whether or not its alert is held back. */
export class FaultHistory {
  private readonly saved: { records: FaultRecord[] };
  /** How long each fault that is now present has lasted. */
  private readonly present: Record<string, number>;

  constructor(private readonly context: MonitorContext) {
    this.saved = context.durable('faultHistory', savedSchema, { records: [] });
    this.present = context.state('faultsPresent', {});
    context.on(clearFaultHistory, () => {
      this.saved.records = this.saved.records.filter(({ id }) => id in this.present);
      this.publish();
    });
    this.publish();
  }

  step(faults: readonly Fault[]): void {
    const { board } = this.context;
    const isAnyPresent = Object.keys(this.present).length > 0;
    let changed = false;
    for (const fault of faults) {
      if (!isAnyPresent && !fault.when(board, false)) continue;
      const { id, when, during, delayMs = 0 } = fault.rule;
      const lastedMs = this.present[id];
      const counted = lastedMs !== undefined && lastedMs >= delayMs;
      const holds = when(board, counted);
      if (lastedMs === undefined && !holds) continue;

      if (holds === false || (during && during(board, counted) !== true) || (!holds && !counted)) {
        Reflect.deleteProperty(this.present, id);
        if (counted) this.log('faultCleared', fault);
      } else if (holds) {
        const nowMs = (this.present[id] = lastedMs === undefined ? 0 : lastedMs + STEP_MS);
        if (nowMs >= delayMs) this.record(fault, !counted);
      }
      changed = true;
    }
    if (changed) this.publish();
  }

  private record(fault: Fault, isNew: boolean): void {
    const { engine, text, rule } = fault;
    // Whole seconds keep a lasting fault from being sent and saved ten times a second.
    const now = Math.floor(this.context.epochMs() / 1000) * 1000;
    let record = this.saved.records.find(({ id }) => id === rule.id);
    if (!record) {
      record = { id: rule.id, engine, text, firstEpochMs: now, lastEpochMs: now, count: 1 };
      this.saved.records.push(record);
    } else if (isNew) record.count++;
    record.lastEpochMs = now;
    if (isNew) this.log('fault', fault);
  }

  private log(kind: string, { engine, text, rule }: Fault): void {
    this.context.log({ kind, text: `Engine ${engine}, ${text}`, data: { id: rule.id, engine } });
  }

  private publish(): void {
    const records = this.saved.records.map((record) => ({ ...record, active: record.id in this.present }));
    this.context.publish(
      faultHistoryTopic,
      records.sort((a, b) => b.lastEpochMs - a.lastEpochMs),
    );
  }
}
