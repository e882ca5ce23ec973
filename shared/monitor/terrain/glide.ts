import { z } from 'zod';
import { defineTopic } from '../../contract/topic';
import type { Alert } from '../alert';
import type { MonitorDefinition } from '../monitor';
import { latLonSchema, routePointSchema } from '../navigation/messages';
import { positionIn, type Survey } from '../survey';
import { trustedAltitude } from './height';

export const MAX_GLIDE_FIELDS = 20;

/** From the best: with the clearance kept, with less, and over ground that is not known. */
const REACHES = ['within', 'marginal', 'unchecked'] as const;

const fieldSchema = routePointSchema.extend({
  /** The height above the field on reaching it. */
  arrival: z.number(),
  reach: z.enum(REACHES),
  /** Of its longest runway. */
  length: z.number().optional(),
});

export type GlideField = z.output<typeof fieldSchema>;

const glideSchema = z.object({
  from: latLonSchema,
  /** In metres, on true bearings that are evenly spaced from north. There are none over unknown ground. */
  ranges: z.array(z.number()).max(360),
  hasWind: z.boolean(),
  fields: z.array(fieldSchema).max(MAX_GLIDE_FIELDS),
});

export type Glide = z.output<typeof glideSchema>;

const reportSchema = z.object({ glide: glideSchema.nullable() });
export type GlideReport = z.output<typeof reportSchema>;
export const glideSurvey: Survey<GlideReport> = { name: 'glide', report: reportSchema };

/** Null on the ground, and whenever it cannot be worked out. */
export const glideTopic = defineTopic<(Glide & { readonly best: GlideField | null }) | null>('glide', null);

export const isEngineFailure = ({ id }: Pick<Alert, 'id'>): boolean =>
  /^engine\d+\.(stopped|powerLoss)$/.test(id);

/** A metre of runway is worth this much height, up to a length that is enough for anything light. */
const RUNWAY = { worth: 0.15, enough: 1200 };
/** The field on offer keeps its place until another is better by this height, so that it does not change under a finger. */
const LOYALTY_M = 60;
const BEATEN_MS = 3000;

/** Names repeat, as `Unnamed` does. */
const keyOf = ({ name, lat, lon }: GlideField): string => `${name} ${lat} ${lon}`;

function bestOf(fields: readonly GlideField[], offered: string | null): GlideField | null {
  const worth = (field: GlideField): number =>
    field.arrival +
    (field.reach === 'within' ? RUNWAY.worth * Math.min(field.length ?? 0, RUNWAY.enough) : 0) +
    (keyOf(field) === offered ? LOYALTY_M : 0);
  const rank = ({ reach }: GlideField): number => REACHES.indexOf(reach);
  return [...fields].sort((a, b) => rank(a) - rank(b) || worth(b) - worth(a))[0] ?? null;
}

interface Offer {
  offered: string | null;
  /** Since when another field has been the better, without a break. */
  beatenAt: number | null;
}

/** A field at the edge of the range wobbles between two reaches, which must not swap the offer back and forth. */
function offerOf(fields: readonly GlideField[], offer: Offer, now: number): GlideField | null {
  const best = bestOf(fields, offer.offered);
  const held = fields.find((field) => keyOf(field) === offer.offered);
  offer.beatenAt = held && held !== best ? (offer.beatenAt ?? now) : null;
  if (held && offer.beatenAt !== null && now - offer.beatenAt < BEATEN_MS) return held;
  Object.assign(offer, { offered: best && keyOf(best), beatenAt: null });
  return best;
}

export const glideMonitor: MonitorDefinition = {
  signals: {},
  create(context) {
    const { board, surveys } = context;
    const offer = context.state<Offer>('glide', { offered: null, beatenAt: null });
    let shown: Glide | null | undefined;
    return {
      step() {
        const isKnown = positionIn(board) !== undefined && trustedAltitude(board) !== null;
        const glide = isKnown ? (surveys.latest(glideSurvey).value?.glide ?? null) : null;
        if (shown === glide) return;
        shown = glide;
        context.publish(glideTopic, glide && { ...glide, best: offerOf(glide.fields, offer, board.now) });
      },
    };
  },
};
