import { z } from 'zod';
import { defineCommand } from '../../contract/command';
import { defineTopic } from '../../contract/topic';
import { MAX_FUEL } from './options';

/** Further from 1 than this, a mistake is likelier than a true correction. */
export const FUEL_FACTOR = { min: 0.7, max: 1.3 } as const;

/** The text of `fuel.remaining` while the levels disagree with the count, and are shown as the lower. */
export const FROM_LEVELS = 'From the tank levels';

const litres = z.number().min(0).max(MAX_FUEL);

export const addFuel = defineCommand('fuel.add', 'operate', z.strictObject({ litres }));
export const setFuel = defineCommand('fuel.set', 'operate', z.strictObject({ litres }));

/** With the litres that it took, a correction factor is worked out and offered. */
export const fillFuel = defineCommand('fuel.full', 'operate', z.strictObject({ pumped: litres.optional() }));

export const setFuelFactor = defineCommand(
  'fuel.factor',
  'operate',
  z.strictObject({ factor: z.number().min(FUEL_FACTOR.min).max(FUEL_FACTOR.max) }),
);

/** What a fill-up says about the flow figures: a factor, or the reason that it gives none. */
export type Calibration = { readonly factor: number } | { readonly reason: string };

export interface Tank {
  readonly name: string;
  readonly signal: string;
  readonly capacity?: number;
  readonly low?: number;
}

export interface FuelSetup {
  /** The tanks that have a level sensor. */
  readonly tanks: readonly Tank[];
  /** 0 when no tank is configured. */
  readonly capacity: number;
  /** The count has a quantity to start from. */
  readonly isSet: boolean;
  readonly factor: number;
  readonly calibration: Calibration | null;
}

export const fuelTopic = defineTopic<FuelSetup>('fuel', {
  tanks: [],
  capacity: 0,
  isSet: false,
  factor: 1,
  calibration: null,
});
