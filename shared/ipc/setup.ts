import { z } from 'zod';
import { linkSchema, linksSchema } from '../config/links';
import type { Config } from '../config/schema';
import { defineCommand, type Command } from '../contract/command';
import { defineTopic } from '../contract/topic';
import { editSchema } from '../documents/edit';
import type { AlertLevel } from '../monitor/alert';
import type { Finding } from '../protocols/protocol';
import type { Reading } from '../signals/reading';
import type { Port } from './ports';

/** The profile that lives in the data folder's `config.json`. */
export const DEFAULT_PROFILE = 'default';
export const LONGEST_PROFILE_NAME = 40;

/** It is also a file name, on any system. */
export const profileNameSchema = z
  .string()
  .max(LONGEST_PROFILE_NAME)
  .regex(
    /^[\p{L}\p{N}]([\p{L}\p{N} _-]*[\p{L}\p{N}])?$/u,
    'use letters and digits, with spaces or dashes between them',
  );

export interface Damage {
  readonly fault: string;
  /** What is in use while the file cannot be. */
  readonly standIn: 'lastGood' | 'blank';
}

/** What the command line has put in place of the file's own values. */
export type Overrides = Partial<Pick<Config, 'links' | 'allowControl'>>;

export interface SetupState {
  readonly config: Config;
  /** Where changes are saved. A demo has no file, and forgets them. */
  readonly path?: string;
  readonly profile?: string;
  readonly damage?: Damage;
  readonly overridden: readonly string[];
}

export const setupTopic = defineTopic<SetupState | null>('setup', null);

/** Why changes that would drop a link are refused just now. */
export const setupLockTopic = defineTopic<string | null>('setup.lock', null);

/** True while a new user has yet to choose between the demo and their hardware. */
export const firstRunTopic = defineTopic('setup.firstRun', false);

const nothing = z.strictObject({});
const named = z.strictObject({ name: profileNameSchema });

export const editConfig = defineCommand(
  'config.edit',
  'operate',
  z.strictObject({ edits: z.array(editSchema).max(200) }),
);
/** Takes up changes that were made to the file by hand. */
export const reloadConfig = defineCommand('config.reload', 'operate', nothing);
/** Moves a damaged file aside, and saves its stand-in in its place. */
export const keepStandIn = defineCommand('config.keepStandIn', 'operate', nothing);
export const declineFirstRun = defineCommand('setup.declineFirstRun', 'operate', nothing);
export const startDemo = defineCommand(
  'setup.demo',
  'operate',
  z.strictObject({ scenario: z.string().max(100) }),
);

export interface PresetOffer {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly connections: readonly { readonly protocol: string; readonly label: string }[];
}

export interface SetupChoices {
  readonly presets: readonly PresetOffer[];
  readonly scenarios: readonly { readonly name: string; readonly summary: string }[];
  /** Ports that the system does not list, such as ptys, but that a profile or the environment names. */
  readonly namedPorts: readonly Port[];
  readonly builtInAlerts: readonly { readonly text: string; readonly level: AlertLevel }[];
}

export const askSetupChoices: Command<object, SetupChoices> = defineCommand('setup.choices', 'view', nothing);

export interface ProfileList {
  readonly profiles: readonly { readonly name: string; readonly summary: string }[];
  /** Folders to export to: each removable drive, and one in the data folder. */
  readonly places: readonly string[];
  /** The configuration files in those folders. */
  readonly importable: readonly string[];
}

export const askProfiles: Command<object, ProfileList> = defineCommand('profiles.list', 'view', nothing);
export const activateProfile = defineCommand('profiles.activate', 'operate', named);
export const removeProfile = defineCommand('profiles.remove', 'operate', named);
/** Saves what is in use under a new name. */
export const copyProfile = defineCommand('profiles.copy', 'operate', named);

/** Saves a preset with these links as a new profile, and starts on it. */
export const createProfile = defineCommand(
  'profiles.create',
  'operate',
  z.strictObject({ preset: z.string().max(100), links: linksSchema }),
);

const filePath = z.string().max(1000);

/** Gives the name of the new profile. With no `base64` content, the file is one of the importable ones. */
export const importProfile: Command<{ file: string; base64?: string }, string> = defineCommand(
  'profiles.import',
  'operate',
  z.strictObject({ file: filePath, base64: z.base64().optional() }),
);

/** Writes what is in use to one of the places, and gives the file's path. */
export const exportProfile: Command<{ place: string }, string> = defineCommand(
  'profiles.export',
  'operate',
  z.strictObject({ place: filePath }),
);

export const askConfigText: Command<object, string> = defineCommand('config.text', 'operate', nothing);

/** What has been heard on a link that is being tried. */
export interface Probe {
  readonly decoded: number;
  /** A few current readings, to tell one device from another. */
  readonly readings: Readonly<Record<string, Reading>>;
  /** Why nothing is being decoded. */
  readonly finding?: Finding;
}

/** By link id. */
export const probesTopic = defineTopic<Readonly<Record<string, Probe>>>('setup.probes', {});

/** Listens on these links, and on no earlier ones, without saving them. Nothing is transmitted. */
export const probeLinks = defineCommand(
  'setup.probe',
  'operate',
  z.strictObject({ links: z.array(linkSchema).max(16) }),
);
