import type { SignalTable } from '../../signals/signal';

/** The text of a distance is the name of the place. */
export const NAVIGATION_SIGNALS = {
  'nav.distance': { label: 'Distance to the next waypoint', quantity: 'distance' },
  'nav.bearing': { label: 'Magnetic bearing to the next waypoint', quantity: 'angle' },
  'nav.trueBearing': { label: 'True bearing to the next waypoint', quantity: 'angle' },
  'nav.time': { label: 'Time to the next waypoint', quantity: 'seconds' },
  'nav.course': { label: 'Magnetic course of the leg', quantity: 'angle' },
  'nav.crossTrack': { label: 'Distance off the leg, right positive', quantity: 'distance' },
  'nav.routeDistance': { label: 'Distance to the destination', quantity: 'distance' },
  'nav.routeTime': { label: 'Time to the destination', quantity: 'seconds' },
  'nav.fuelOnArrival': { label: 'Fuel on arrival', quantity: 'volume' },
  'nav.nearestDistance': { label: 'Distance to the nearest airfield', quantity: 'distance' },
  'nav.nearestBearing': { label: 'Magnetic bearing to the nearest airfield', quantity: 'angle' },
} as const satisfies SignalTable;

export type NavigationSignal = keyof typeof NAVIGATION_SIGNALS;
