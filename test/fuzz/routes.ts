import assert from 'node:assert/strict';
import { readRoutes } from '#electron/map/route-file';
import { routeSchema, userWaypointSchema } from '#shared/monitor/navigation/messages';

export const ROUTE_FILES = {
  gpx: '<?xml version="1.0"?>\n<gpx><wpt lat="-1.5" lon="179"/><rte><name>A &amp; B</name>\n<rtept lat="43.5" lon="7"><name>Été</name></rtept>\n<rtept lat="43.75" lon="-7.25"/></rte></gpx>\n',
  fpl: '<flight-plan><waypoint-table><waypoint><identifier>A</identifier><type>USER WAYPOINT</type><lat>1</lat><lon>2</lon></waypoint></waypoint-table>\n<route><route-point><waypoint-identifier>A</waypoint-identifier></route-point></route></flight-plan>\n',
  cup: 'name,code,country,lat,lon,elev,style\n"A",A,,4330.000N,00700.000E,5m,1\n"B",B,,4345.000S,00715.000W,5m,2\n-----Related Tasks-----\n"Task","???","A","B"\n',
};

/** Whatever is read must be a route that the monitor takes. */
export const routeTarget = {
  samples: () => Object.values(ROUTE_FILES),
  parse(input) {
    const { routes, waypoints } = readRoutes(input, 'sample');
    for (const route of routes) assert(routeSchema.safeParse(route).success, 'route');
    for (const waypoint of waypoints) assert(userWaypointSchema.safeParse(waypoint).success, 'waypoint');
    return true;
  },
};
