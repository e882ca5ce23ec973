import { nearest } from '../../documents/problem';
import type { Catalogue } from '../../signals/catalogue';
import { conversionFrom, sameUnit, unitSymbols } from '../../signals/conversion';
import { isRole, ROLES, type Role } from '../../signals/roles';
import { isCalibrated } from './calibration';
import { isThrustRole, type Channel } from './options';
import { planChannels, type PlannedChannel } from './plan';

/** Half an attitude or half a position is of no use, and a channel is one number. */
export const CHANNEL_ROLES: readonly Role[] = [...ROLES].flatMap(([role, { group }]) =>
  group.needs.every((roles) => roles.length === 1) ? role : [],
);

function roleProblem({ channel: { role }, unit, isMeasured, roots }: PlannedChannel): string | undefined {
  if (role === undefined) return undefined;
  const known = CHANNEL_ROLES.find((each) => each === role);
  const quantity = isThrustRole(role) ? 'force' : known && ROLES.get(known)?.quantity;
  if (!quantity) {
    if (isRole(role)) return `${role} changes source with others, so give it a signal under Sources`;
    const meant = nearest(role, [...CHANNEL_ROLES, 'turbine1.thrust']);
    return `no role is called ${JSON.stringify(role)}${meant ? `; did you mean "${meant}"?` : ''}`;
  }
  if (!isMeasured || roots.length === 0) return "a channel with a role must rest on devices' signals alone";
  const units = unitSymbols(quantity).join(', ');
  // A sender's raw counts must not pass for litres.
  if (unit === '' && units !== '') return `${role} needs the channel's unit: one of ${units}`;
  return conversionFrom(unit, quantity) ? undefined : `${role} takes ${units || 'no unit'}, not ${unit}`;
}

function unitProblem({ channel, unit, rawUnit }: PlannedChannel): string | undefined {
  if (isCalibrated(channel) || rawUnit === '' || sameUnit(unit, rawUnit)) return undefined;
  return `the signal is in ${rawUnit}, so another unit needs a scale or a calibration`;
}

export interface ChannelProblem {
  readonly index: number;
  readonly key: keyof Channel;
  readonly message: string;
}

/** What only the whole configuration can show to be wrong. `missing` says why a name is no signal. */
export function channelProblems(
  channels: readonly Channel[],
  catalogue: Catalogue,
  missing: (signal: string) => string | undefined,
): ChannelProblem[] {
  return planChannels(channels, catalogue).flatMap((planned): ChannelProblem[] => {
    const { channel, source, circle } = planned;
    const sourceKey = channel.formula === undefined ? 'signal' : 'formula';
    const rival = channels.find(({ role }) => isThrustRole(role) && role === channel.role) ?? channel;
    const found: [keyof Channel, string | undefined][] = [
      [sourceKey, source.inputs.map(missing).find(Boolean)],
      [sourceKey, circle && `it goes round in a circle: ${circle.join(' needs ')}`],
      ['unit', unitProblem(planned)],
      ['role', rival === channel ? roleProblem(planned) : `${rival.name} already has this role`],
    ];
    const [key, message] = found.find(([, text]) => text !== undefined) ?? [];
    return key && message ? [{ index: channels.indexOf(channel), key, message }] : [];
  });
}
