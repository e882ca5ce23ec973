import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { corpus } from './needs';
import { FT, G, KT } from './panel';

const FPM = FT / 60;
const GALLON = 3.78541;
const IN_HG = 33.8639;

const rows = (name, from_line) =>
  parse(readFileSync(corpus('flights', name)), {
    columns: true,
    from_line,
    relax_column_count: true,
    relax_quotes: true,
  });
const scaled = (text, factor = 1) => (text.trim() === '' ? undefined : Number(text) * factor);

/**
 * Each row has `sent`, the Kanardia values that the logged aircraft would have sent, and `shown`, what the log says
 * that its pilot saw, in knots, feet, feet a minute, degrees and g.
 */
export function stallLog() {
  return rows('stall_50hz.csv', 1).map((row) => ({
    sent: {
      pitch: scaled(row.Pitch),
      roll: scaled(row.Roll),
      ias: scaled(row.IAS, KT),
      tas: scaled(row.TAS, KT),
      standardAltitude: scaled(row.Palt, FT),
      qnh: 1013.25,
      verticalSpeed: scaled(row.VSI, FPM),
      normalAcceleration: scaled(row.VerticalG, G),
      oat: scaled(row.OAT),
    },
    shown: {
      pitch: +row.Pitch,
      roll: +row.Roll,
      ias: +row.IAS,
      tas: +row.TAS,
      altitude: +row.Palt,
      verticalSpeed: +row.VSI,
      load: +row.VerticalG,
      oat: +row.OAT,
    },
  }));
}

export function circuitLog() {
  const logged = rows('g3x_circuit.csv', 3).filter((row) =>
    ['Pitch', 'IAS', 'AltP', 'HDG', 'AltD', 'GndSpd'].every((key) => row[key]?.trim()),
  );
  return logged.map((row) => ({
    sent: {
      fix: row.GPSfix.startsWith('3D') ? 3 : 0,
      pitch: scaled(row.Pitch),
      roll: scaled(row.Roll),
      heading: scaled(row.HDG),
      ias: scaled(row.IAS, KT),
      tas: scaled(row.TAS, KT),
      baroAltitude: scaled(row.AltInd, FT),
      standardAltitude: scaled(row.AltP, FT),
      qnh: scaled(row.Baro, IN_HG),
      verticalSpeed: scaled(row.VSpd, FPM),
      normalAcceleration: scaled(row.NormAc, G),
      groundSpeed: scaled(row.GndSpd, KT),
      oat: scaled(row.OAT),
    },
    /** What the cross-checks need as well. */
    checked: {
      track: scaled(row.TRK),
      declination: 0,
      rpm1: scaled(row['E1 RPM']),
      fuelFlow: scaled(row['E1 FFlow'], GALLON),
      fuelLevel1: scaled(row.FQty1, GALLON),
      fuelLevel2: scaled(row.FQty2, GALLON),
    },
    shown: {
      pitch: +row.Pitch,
      roll: +row.Roll,
      heading: +row.HDG,
      ias: +row.IAS,
      tas: +row.TAS,
      altitude: +row.AltInd,
      densityAltitude: +row.AltD,
      verticalSpeed: +row.VSpd,
      load: +row.NormAc,
      oat: +row.OAT,
      ...(row.GPSfix.startsWith('3D') && { groundSpeed: +row.GndSpd }),
    },
  }));
}
