import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';

export interface Notice {
  readonly name: string;
  readonly licence: string;
  readonly text: string;
}

export interface About {
  readonly version: string;
  /** What it runs on, in one line. */
  readonly runtime: string;
  readonly notices: readonly Notice[];
}

export interface SupportBundle {
  readonly name: string;
  readonly base64: string;
  /** Where main has saved it: nowhere, if no disk would take it. */
  readonly paths: readonly string[];
  readonly troubles: readonly string[];
}

export const MAX_PAGE_ERROR = 6000;

export const askAbout: Command<Record<string, never>, About> = defineCommand(
  'support.about',
  'view',
  z.strictObject({}),
);

export const saveSupportBundle: Command<Record<string, never>, SupportBundle> = defineCommand(
  'support.saveBundle',
  'operate',
  z.strictObject({}),
);

/** A view-only screen has faults too. The field log rations what it takes. */
export const reportPageError = defineCommand(
  'support.pageError',
  'view',
  z.strictObject({ text: z.string().max(MAX_PAGE_ERROR) }),
);
