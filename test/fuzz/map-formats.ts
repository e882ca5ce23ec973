import assert from 'node:assert/strict';
import { readCup } from '#shared/formats/cup';
import { readOpenAir } from '#shared/formats/openair';
import { readTable, TABLES } from '#shared/formats/ourairports';
import { Remarks } from '#shared/formats/remarks';
import { decodeLeniently } from '#shared/formats/text';

function areOnEarth(points) {
  for (const { lat, lon } of points) assert(Math.abs(lat) <= 90 && Math.abs(lon) <= 180, 'position');
  return points.length > 0;
}

const target = (samples, pointsIn) => ({
  samples: () => samples,
  parse: (input) => areOnEarth(pointsIn(decodeLeniently(input))),
});

export const MAP_TARGETS = {
  openair: target(
    [
      'AC D\nAN HILL CTR\nAL GND\nAH 2500ft MSL\nV X=43:30:00 N 006:30:00 E\nDC 5\n',
      'AC R\nAN ARC\nAL 300m AGL\nAH FL65\nDP 33:00:00 S 179:50:00 E\nV D=-\nV X=33:10:00 S 179:59:00 E\nDB 33:20:00 S 179:59:00 E, 33:00:00 S 179:59:00 E\nDA 4,10,90\n',
    ],
    (text) => readOpenAir(text).airspaces.flatMap(({ ring }) => ring),
  ),
  cup: target(
    [
      'name,code,country,lat,lon,elev,style,rwdir,rwlen,freq,desc\n"Hill",HI,FR,4330.000N,00630.000E,225.0m,2,100,830m,123.500,"A, b"\n-----Related Tasks-----\n"Out","Hill","Hill"\n',
    ],
    (text) => readCup(text).places,
  ),
  ourairports: target(
    [
      'id,ident,type,name,latitude_deg,longitude_deg,elevation_ft\n1,ZZAA,small_airport,"Hill",43.5,6.5,300\n',
    ],
    (text) => [...readTable(text, TABLES.airports, new Remarks())],
  ),
};
