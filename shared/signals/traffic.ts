import type { DeviceTable } from './table';

/** 0 is none. FLARM's 1 to 3 mean about 20, 15 and 10 s to a collision, and a GDL 90 traffic alert is 2. */
export type AlarmLevel = 0 | 1 | 2 | 3;

export type TrafficCategory =
  | 'unknown'
  | 'aeroplane'
  | 'heavy'
  | 'glider'
  | 'rotorcraft'
  | 'balloon'
  | 'parachute'
  | 'drone'
  | 'vehicle'
  | 'obstacle';

/** What any receiver may know of a target. Metres, seconds and degrees from true north; null is not known. */
export interface TargetDetails {
  readonly callsign: string | null;
  readonly category: TrafficCategory;
  readonly track: number | null;
  readonly groundSpeed: number | null;
  readonly verticalSpeed: number | null;
  readonly onGround: boolean;
  readonly alarm: AlarmLevel;
}

interface Report extends TargetDetails {
  /** The same from every receiver that hears the target. See `identityOf`. */
  readonly identity: string;
}

export interface PositionReport extends Report {
  readonly latitude: number;
  readonly longitude: number;
  readonly pressureAltitude: number | null;
}

export interface RelativeReport extends Report {
  readonly range: number;
  readonly bearing: number | null;
  readonly relativeHeight: number | null;
}

/** The one threat that a receiver ranks highest. It may send no other report of it. */
export interface ReceiverAlarm {
  readonly identity: string | null;
  readonly level: AlarmLevel;
  readonly category: TrafficCategory;
  readonly range: number | null;
  /** From our track, right positive. */
  readonly relativeBearing: number | null;
  readonly relativeHeight: number | null;
}

export interface ReceiverStatus {
  /** False while it says that it cannot see traffic, as a FLARM with no fix does. */
  readonly working: boolean;
  /** Its own word on whether we are flying. */
  readonly airborne?: boolean;
  /** Our own transponder's, if the receiver knows it. */
  readonly ownIdentity?: string;
  readonly alarm?: ReceiverAlarm;
}

/** Ground stations repeat a radar's targets only once a sweep, which takes up to 12 s. */
export const POSITION_REPORTS: DeviceTable<PositionReport> = {
  name: 'traffic.positions',
  maxRows: 400,
  lifetimeMs: 15_000,
};

/** These are measured from where we were, so they age fast. */
export const RELATIVE_REPORTS: DeviceTable<RelativeReport> = {
  name: 'traffic.relative',
  maxRows: 200,
  lifetimeMs: 5000,
};

/** Each receiver's word on itself, which comes once a second. */
export const RECEIVERS: DeviceTable<ReceiverStatus> = {
  name: 'traffic.receivers',
  maxRows: 16,
  lifetimeMs: 3500,
};

/** An address is unique only within its scheme. `icao` is a transponder's. */
export function identityOf(scheme: string, address: number): string {
  return `${scheme}:${address.toString(16).toUpperCase().padStart(6, '0')}`;
}
