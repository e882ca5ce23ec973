import type { ComponentType, ReactElement } from 'react';
import { parseChecklists } from '#shared/checklists/parse';
import { configShape } from '#shared/config/document';
import type { Config } from '#shared/config/schema';
import type { KeyPath } from '#shared/documents/shape';
import { askSetupChoices, startDemo, type SetupState } from '#shared/ipc/setup';
import { useAnswer } from '../../store/answer';
import { About } from './about/About';
import { Alerts } from './Alerts';
import { Checklists } from './checklists/Checklists';
import { Sound } from './Sound';
import { Sources } from './Sources';
import { attempt } from './state/ask';
import { Circuits } from './Circuits';
import { ConnectHardware, Links } from './connect/sections';
import { Control } from './Control';
import { DbcFiles } from './DbcFiles';
import { Engine, Gauges, Limits } from './Engines';
import { Field, Fields } from './form/Field';
import { shapeFor } from './form/form';
import { Group, Row } from './form/Row';
import { choiceLabel, labelOf } from './form/words';
import { MapData } from './map-data/MapData';
import { Mqtt } from './Mqtt';
import { Profiles } from './Profiles';
import { Sensors } from './sensors/Sensors';
import { CONNECT_SECTION, showInstruments } from './state/view';

export interface Section {
  readonly title: string;
  /** A few words for its tile. */
  readonly summary: string | ((config: Config) => string);
  readonly Editor: ComponentType<SetupState>;
  /** The top-level keys that it edits. */
  readonly keys?: readonly string[];
}

const count = (items: readonly unknown[], noun: string): string =>
  `${items.length || 'No'} ${noun}${items.length === 1 ? '' : 's'}`;

function generated(title: string, path: KeyPath, summary: Section['summary'], except?: string[]): Section {
  return { title, summary, keys: [String(path[0])], Editor: () => <Fields path={path} except={except} /> };
}

function Demos(): ReactElement {
  const scenarios = useAnswer(askSetupChoices, {})?.scenarios ?? [];
  return (
    <Group note="A demo takes the place of your links until you use a profile or start again.">
      {scenarios.map(({ name, summary }) => (
        <Row
          key={name}
          label={name}
          detail={summary}
          onClick={() => void attempt(startDemo, { scenario: name }, showInstruments)}
        />
      ))}
    </Group>
  );
}

const DESIGNED: readonly Section[] = [
  { title: CONNECT_SECTION, summary: 'From a preset', Editor: ConnectHardware },
  { title: 'Links', summary: ({ links }) => count(links, 'port'), Editor: Links, keys: ['links'] },
  {
    title: 'DBC files',
    summary: ({ dbc }) => count(Object.keys(dbc.texts), 'file'),
    Editor: DbcFiles,
    keys: ['dbc'],
  },
  { title: 'Sources', summary: 'What feeds what', Editor: Sources, keys: ['roles'] },
  {
    title: 'Sensors',
    summary: ({ channels }) => (channels.length > 0 ? count(channels, 'channel') : 'Load cells, formulas'),
    Editor: Sensors,
    keys: ['lines', 'channels'],
  },
  {
    title: 'Profiles',
    summary: 'Switch, import, export',
    Editor: Profiles,
    keys: ['name', 'version', '$schema'],
  },
  {
    title: 'Control',
    summary: ({ allowControl }) => (allowControl ? 'On' : 'Off: links only receive'),
    Editor: Control,
    keys: ['allowControl'],
  },
  {
    title: 'Engine',
    summary: ({ engines }) => engines.map(({ preset }) => preset).join(', ') || 'Preset and sensors',
    Editor: Engine,
    keys: ['engines'],
  },
  { title: 'Limits', summary: 'Rpm, oil, temperatures', Editor: Limits },
  { title: 'Gauges', summary: 'Which, and in what order', Editor: Gauges },
  generated('Fuel', ['fuel'], ({ fuel }) => count(fuel.tanks, 'tank')),
  {
    title: 'V-speeds',
    summary: 'Bands and marks',
    Editor: () => (
      <Group note="Indicated airspeeds, from the aircraft’s handbook. One that is not set is neither drawn nor watched.">
        <Fields path={['flight', 'speeds']} />
      </Group>
    ),
  },
  generated('Flight instruments', ['flight'], 'Load, altitude, sensors', ['speeds']),
  {
    title: 'Alerts',
    summary: ({ alerts }) => `${count(alerts.custom, 'alert')} of your own`,
    Editor: Alerts,
    keys: ['alerts'],
  },
  {
    title: 'Sound',
    summary: ({ sound }) => `${sound.voice ? 'Voice' : 'Tones'} at ${sound.volume} %`,
    Editor: Sound,
    keys: ['sound'],
  },
  {
    title: 'Checklists',
    summary: ({ checklists }) => count(parseChecklists(checklists.markdown), 'list'),
    Editor: Checklists,
    keys: ['checklists'],
  },
  generated('Units', ['units'], ({ units }) =>
    [units.temperature, units.pressure, units.volume, units.speed, units.altitude]
      .map(choiceLabel)
      .join(', '),
  ),
  generated('Turbines', ['turbine'], 'Model, limits, fail-safe'),
  generated('PDU', ['pdu'], 'Batteries and limits'),
  {
    title: 'Circuits',
    summary: ({ empirbus }) => count(empirbus.circuits, 'EmpirBus circuit'),
    keys: ['empirbus'],
    Editor: Circuits,
  },
  {
    title: 'Display',
    summary: 'Rotation, second screen',
    // Custom pages are laid out where they are shown.
    keys: ['display', 'custom'],
    Editor: () => (
      <>
        <Fields path={['display']} />
        <p className="setup-note">While the second screen is on, its address and QR code are under DIM.</p>
      </>
    ),
  },
  { title: 'Map data', summary: 'Terrain, airports, airspace', Editor: MapData },
  generated('Terrain', ['terrain'], 'Clearances, inhibit'),
  generated('Traffic', ['traffic'], 'Alerts, your own address'),
  generated('MAVLink', ['mavlink'], 'Which autopilot'),
  { title: 'MQTT', summary: 'Publish to a broker', keys: ['mqtt'], Editor: Mqtt },
  generated('Recording', ['recording'], 'Disk space'),
  { title: 'Demos', summary: 'Runs and failures', Editor: Demos },
];

/** A part of the configuration that has no section of its own still gets one. */
const UNDESIGNED = Object.keys(configShape().properties ?? {})
  .filter((key) => !DESIGNED.some(({ keys }) => keys?.includes(key)))
  .map((key) => ({
    title: labelOf([key]),
    summary: shapeFor([key]).description ?? '',
    Editor: () => <Field path={[key]} />,
  }));

export const SECTIONS: readonly Section[] = [
  ...DESIGNED,
  ...UNDESIGNED,
  { title: 'About', summary: 'Version, licences, support', Editor: About },
];
