import { z } from 'zod';
import { defineCommand } from '../contract/command';
import { defineTopic } from '../contract/topic';

export const identifyEcu = defineCommand('engine.identify', 'control', z.strictObject({}));

export interface IdentifyStatus {
  readonly busy: boolean;
  /** How it is going, or how it ended. */
  readonly text: string;
  /** Why a request would be refused now. */
  readonly obstacle: string | null;
}

export const identifyTopic = defineTopic<IdentifyStatus>('identify', {
  busy: false,
  text: '',
  obstacle: null,
});
