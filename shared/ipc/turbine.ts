import { z } from 'zod';
import { BUILT_IN_CATALOGUE } from '../config/catalogue';
import { defineCommand, type Command } from '../contract/command';
import { defineTopic } from '../contract/topic';
import type { EngineId, EngineSpec } from '../monitor/turbine/options';
import {
  BAUD_RATES,
  CONTROL_MODES,
  TEST_FUNCTIONS,
  type ControlMode,
  type FieldName,
  type Phase,
  type TestFunction,
} from '../protocols/jetcat/index';
import { LIFETIME } from '../signals/signal';

export const ARM_LAPSES_MS = 10_000;
export const START_HOLD_MS = 1000;
export const IDLE_AFTER_MS = 3000;
export const STOP_AFTER_MS = IDLE_AFTER_MS + 10_000;
export const STOP_LAPSES_MS = 10_000;

/** A fail-safe in force. The setting `auto` is one or the other at any time. */
export type FailSafe = 'stop' | 'hold';

const demandSchema = z.strictObject({
  name: z.enum(['rpm', 'thrust', 'shaftRpm', 'shaftPercent']),
  value: z.number(),
});
export type Demand = Readonly<z.output<typeof demandSchema>>;

/** Idle on any engine, with no need to know its rpm. */
export const IDLE: Demand = { name: 'thrust', value: 0 };
export const MAX_SHAFT_RPM = 130_000;

export const MAX_REGULATOR_VOLTS = 655;

/** A stored setting or a pump's volts would never answer to the generator, which would be driven to its end stop. */
export function canRegulateBy(signal: string): boolean {
  const { quantity, lifetimeMs } = BUILT_IN_CATALOGUE.describe(signal) ?? {};
  return quantity === 'voltage' && lifetimeMs !== LIFETIME.forever && !/^jetcat.*pump/i.test(signal);
}

/** Where an ECU says that it stands, in each unit of demand. */
export const STANDING_FIELDS: Readonly<Record<Demand['name'], FieldName>> = {
  rpm: 'rpmSetpoint',
  thrust: 'setpointPercent',
  shaftRpm: 'shaftRpm',
  shaftPercent: 'shaftPercent',
};

export function isRpm(name: Demand['name']): boolean {
  return name === 'rpm' || name === 'shaftRpm';
}

export function demandRange(
  name: Demand['name'],
  { idleRpm, maxRpm }: EngineSpec,
): [min: number, max: number] {
  if (name === 'rpm') return [idleRpm, maxRpm];
  return [0, name === 'shaftRpm' ? MAX_SHAFT_RPM : 100];
}

export interface SentCommand {
  readonly text: string;
  readonly status: 'pending' | 'confirmed' | 'unanswered';
}

export interface BenchProfileProgress {
  readonly id: number;
  readonly step: string;
  /** The place in the profile's plan, where a hold until stable counts at its longest. */
  readonly atS: number;
  readonly durationS: number;
  readonly paused: boolean;
}

export interface RunStatus {
  readonly operator: { readonly id: number; readonly label: string };
  /** What is being sent, on its rate-limited way to `target`. */
  readonly demand: Demand;
  readonly target: Demand;
  /** The target in each unit, for a step to count from. */
  readonly asked: Readonly<Record<Demand['name'], number>>;
  readonly profile: BenchProfileProgress | null;
  /** Set while the fail-safe is on its way to stopping the engine. */
  readonly countdown: { readonly lost: 'page' | 'telemetry'; readonly leftS: number } | null;
}

export interface TurbineStatus extends EngineId {
  readonly spec: EngineSpec;
  /** As last reported. */
  readonly phase: Phase;
  readonly mode: 'watching' | 'controlling' | 'stopping';
  /** Whether there may be anything for a stop to do. */
  readonly active: boolean;
  readonly armed: { readonly by: number; readonly leftS: number } | null;
  readonly run: RunStatus | null;
  /** Why an engine that Crosscheck was running needs to be taken over again. */
  readonly controlLost: string | null;
  /** Whether the fail-safe and the limits apply. They outlast a loss of control that nobody else has caused. */
  readonly guarded: boolean;
  readonly failSafe: FailSafe;
  /** Why the `stop` fail-safe looks wrong here: the engine is in an aircraft, or its ECU has no COM timeout. */
  readonly failSafeDoubt: 'aircraft' | 'oldFirmware' | null;
  /** Set while a stop waits, for an ECU that is unheard or does not obey. It lapses only if the engine was off. */
  readonly stopPending: { readonly unheard: boolean; readonly lapsesInS: number | null } | null;
  /** Set while a stop has gone unobeyed for too long, with what is known of the cause. */
  readonly stopTrouble: string | null;
  /** The last thing that the controller did by itself. */
  readonly notice: string | null;
  /** Why the last run ended, as far as the controller knows. */
  readonly lastStop: string | null;
  readonly test: TestFunction | null;
  readonly regulator: { readonly volts: number; readonly signal: string } | null;
  /** The newest first. */
  readonly commands: readonly SentCommand[];
}

/** The engines that main has heard on its own links. It does not pass through the worker. */
export const turbineControlTopic = defineTopic<readonly TurbineStatus[]>('turbine.control', []);

const engine = z.strictObject({ link: z.string(), address: z.int().min(1).max(255) });
const forEngine = z.strictObject({ engine });
const confirmed = z.literal(true);
/** A held button repeats its command, saying how long it has been down. 0 is the press itself. */
const heldMs = z.number().min(0);

export const armTurbine = defineCommand('turbine.arm', 'control', forEngine);
/** With `profile`, the hold runs that bench profile. The answer is true when the hold is complete. */
export const holdStart: Command<{ engine: EngineId; heldMs: number; profile?: number }, boolean> =
  defineCommand('turbine.holdStart', 'control', forEngine.extend({ heldMs, profile: z.int().optional() }));
/** With no engine named, it stops them all. */
export const stopTurbine = defineCommand('turbine.stop', 'stop', forEngine.partial());
export const withdrawStop = defineCommand('turbine.withdrawStop', 'control', forEngine);
export const takeOverTurbine = defineCommand('turbine.takeOver', 'control', forEngine);
export const throttleTurbine = defineCommand(
  'turbine.throttle',
  'control',
  forEngine.extend({ demand: demandSchema }),
);
/** Goes to idle with no ramp, and ends a bench profile. */
export const idleTurbine = defineCommand('turbine.idle', 'control', forEngine);
export const pauseProfile = defineCommand(
  'turbine.pauseProfile',
  'control',
  forEngine.extend({ paused: z.boolean() }),
);

export const switchGenerator = defineCommand(
  'turbine.generator',
  'control',
  forEngine.extend({ on: z.boolean() }),
);
export const switchMessage = defineCommand(
  'turbine.message',
  'control',
  forEngine.extend({ descriptor: z.literal([0, 1, 2, 3, 4, 5, 6, 0x0a]), on: z.boolean() }),
);
export const setControlMode = defineCommand(
  'turbine.controlMode',
  'control',
  forEngine.extend({ mode: z.enum(Object.keys(CONTROL_MODES) as ControlMode[]), confirmed }),
);
export const setRegulator = defineCommand(
  'turbine.regulator',
  'control',
  forEngine.extend({
    regulator: z
      .strictObject({ volts: z.number().min(0.01).max(MAX_REGULATOR_VOLTS), signal: z.string().max(100) })
      .nullable(),
  }),
);

const maintenanceSchema = z.discriminatedUnion('job', [
  z.strictObject({ job: z.literal('healthCheck') }),
  z.strictObject({ job: z.literal('address'), address: engine.shape.address }),
  z.strictObject({ job: z.literal('baudRate'), baudRate: z.literal([...new Set(BAUD_RATES)]) }),
  z.strictObject({ job: z.literal('ascii') }),
]);
export type Maintenance = z.output<typeof maintenanceSchema>;

export const maintainTurbine = defineCommand(
  'turbine.maintain',
  'control',
  forEngine.extend({ maintenance: maintenanceSchema, confirmed }),
);

export const MAX_TEST_VOLTS = 7;
export const holdTest = defineCommand(
  'turbine.holdTest',
  'control',
  forEngine.extend({
    test: z.enum(Object.keys(TEST_FUNCTIONS) as TestFunction[]),
    pumpVolts: z.number().min(-MAX_TEST_VOLTS).max(MAX_TEST_VOLTS),
    heldMs,
    confirmed,
  }),
);
export const releaseTest = defineCommand('turbine.releaseTest', 'stop', forEngine);
