import { z } from 'zod';
import { defineCommand } from '../contract/command';
import { defineTopic } from '../contract/topic';

/** In percent. The screen can never be dimmed to nothing. */
export const MIN_BRIGHTNESS = 20;

export const dimmerSchema = z.strictObject({
  brightness: z.number().min(MIN_BRIGHTNESS).max(100),
  night: z.boolean(),
  /** Takes the brightness from the Kanardia bus while that has one. */
  followsBus: z.boolean(),
});

export type Dimmer = z.infer<typeof dimmerSchema>;

export const dimmerTopic = defineTopic<Dimmer>('dimmer', {
  brightness: 100,
  night: false,
  followsBus: false,
});
export const setDimmer = defineCommand('dimmer.set', 'operate', dimmerSchema);

export interface Desktop {
  readonly kiosk: boolean;
  readonly rotation: number;
  /** The view-only URL for a tablet, or why it cannot be served. Null while it is turned off. */
  readonly secondScreen: { readonly url: string } | { readonly trouble: string } | null;
}

/** Null under `serve`. */
export const desktopTopic = defineTopic<Desktop | null>('desktop', null);
export const quit = defineCommand('desktop.quit', 'operate', z.strictObject({}));
export const renewSecondScreen = defineCommand('desktop.renewSecondScreen', 'operate', z.strictObject({}));

export const MAIN_WINDOW = 'Main window';
