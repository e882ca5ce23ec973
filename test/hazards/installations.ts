/** `buses` names the link that carries each lane of the ECU. A lane with none is not wired. */
export const INSTALLATIONS = {
  'iS on two buses': { presets: ['912iS', '915iS'], engines: 1, buses: { a: 'rotax=a', b: 'rotax=b' } },
  'iS on one shared bus': { presets: ['912iS', '915iS'], engines: 1, buses: { a: 'rotax=a', b: 'rotax=a' } },
  'iS with only Lane A wired': { presets: ['912iS', '915iS'], engines: 1, buses: { a: 'rotax=a' } },
  'Daqu alone': { presets: ['carburetted'], engines: 1 },
  twin: { presets: ['912iS', '915iS'], engines: 2, buses: { a: 'rotax=a', b: 'rotax=b' } },
  'watched turbine': { presets: ['P300'], engines: 1, turbine: true },
};

export const KANARDIA = 'kanardia=can';
export const JETCAT = 'jetcat=serial';

export const TANK = { capacity: 50, litres: 45 };

export function linksOf({ buses = {}, turbine, daqu, airData }) {
  const engine = turbine ? [JETCAT] : new Set(Object.values(buses));
  return [...engine, ...(daqu || airData ? [KANARDIA] : [])];
}

/** The configuration as an owner would write it, which says what is fitted. */
export function configOf({ turbine, preset, engines, buses, daqu }) {
  if (turbine) return { turbine: { engines: [{ address: 1, model: preset }] } };
  const tank = (name, sensor) => ({ name, capacity: TANK.capacity, sensor: daqu ? sensor : null });
  return {
    engines: Array.from({ length: engines }, (_, index) => ({
      preset,
      daqu: {
        ...(daqu && { fuelPressure: `fuelPressure${index + 1}` }),
        ...(!buses && { coolantTemperature: 'coolantTemperature1' }),
      },
    })),
    fuel: { tanks: [tank('Left', 1), tank('Right', 2)] },
  };
}

/** The sensors that can fail. Each lane has some of its own, such as `rpm.a`, and relays the rest. */
export function sensorsOf({ turbine, buses, daqu, airData }) {
  const air = airData ? ['ias', 'groundSpeed'] : [];
  if (turbine) return ['rpm', 'egt', ...air];
  const own = ['rpm', 'fuelFlow', 'manifoldPressure'];
  return [
    ...(buses ? [...own.flatMap((name) => [`${name}.a`, `${name}.b`]), 'throttle'] : [...own, 'cht1']),
    ...['oilPressure', 'oilTemperature', 'coolantTemperature', 'egt1'],
    ...(daqu ? ['fuelPressure', 'fuelLevel1', 'fuelLevel2'] : []),
    ...air,
  ];
}

/** What a sensor measures: `rpm` for `rpm.a`, and `egt` for `egt1`. */
export const quantityOf = (sensor) => sensor.replace(/\.[ab]$|\d$/, '');
