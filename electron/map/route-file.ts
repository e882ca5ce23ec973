import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '#shared/errors';
import { readCup } from '#shared/formats/cup';
import { decimalOf, decodeLeniently, tidy } from '#shared/formats/text';
import { isOnEarth } from '#shared/geo/point';
import type { RouteFile } from '#shared/ipc/navigation';
import {
  MAX_NAME_LENGTH,
  MAX_ROUTE_POINTS,
  type Route,
  type RoutePoint,
} from '#shared/monitor/navigation/messages';

type Element = Readonly<Record<string, unknown>>;

const short = (name: string): string => name.slice(0, MAX_NAME_LENGTH);
const isElement = (value: unknown): value is Element => typeof value === 'object' && value !== null;
const childrenOf = (parent: Element, name: string): Element[] =>
  [parent[name] ?? []].flat().map((child) => (isElement(child) ? child : {}));

function textOf(parent: Element, name: string): string {
  const value = parent[name];
  return typeof value === 'string' ? tidy(value) : '';
}

function pointOf(element: Element, name: string): RoutePoint {
  const position = { lat: decimalOf(textOf(element, 'lat')), lon: decimalOf(textOf(element, 'lon')) };
  if (!isOnEarth(position)) throw new Error(`the point "${name}" has no valid position`);
  return { name: short(name), ...position };
}

/** A route that left a point out would lead somewhere else. */
function missing(name: string): never {
  throw new Error(`its route names "${name}", which is not among its waypoints`);
}

function readGpx(gpx: Element): RouteFile {
  const pointsOf = (parent: Element, tag: string): RoutePoint[] =>
    childrenOf(parent, tag).map((point, index) => pointOf(point, textOf(point, 'name') || `WPT${index + 1}`));
  return {
    routes: childrenOf(gpx, 'rte').map((route) => ({
      name: short(textOf(route, 'name')),
      points: pointsOf(route, 'rtept'),
    })),
    waypoints: pointsOf(gpx, 'wpt'),
  };
}

function readGarmin(plan: Element): RouteFile {
  const table = childrenOf(plan, 'waypoint-table').flatMap((one) => childrenOf(one, 'waypoint'));
  const read = (waypoint: Element): RoutePoint => pointOf(waypoint, textOf(waypoint, 'identifier') || 'WPT');
  // An airport and a beacon may share an identifier, and so may two countries.
  const lookUp = (point: Element): RoutePoint => {
    const name = textOf(point, 'waypoint-identifier');
    const agrees = (field: string) => (one: Element) =>
      textOf(one, field) === textOf(point, `waypoint-${field}`);
    const named = table.filter(agrees('identifier'));
    const typed = named.filter(agrees('type'));
    return read(typed.find(agrees('country-code')) ?? typed[0] ?? named[0] ?? missing(name));
  };
  return {
    routes: childrenOf(plan, 'route').map((route) => ({
      name: short(textOf(route, 'route-name')),
      points: childrenOf(route, 'route-point').map(lookUp),
    })),
    waypoints: table.filter((waypoint) => textOf(waypoint, 'type') === 'USER WAYPOINT').map(read),
  };
}

function readXml(text: string): RouteFile {
  // The parser alone would read a file that is cut short as a shorter route.
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- its successor is one more package
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
  const options = {
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    parseTagValue: false,
    htmlEntities: true,
  };
  const root = new XMLParser(options).parse(text) as Element;
  const [gpx] = childrenOf(root, 'gpx');
  return gpx ? readGpx(gpx) : readGarmin(childrenOf(root, 'flight-plan')[0] ?? {});
}

function readTasks(text: string): RouteFile {
  const { places, tasks } = readCup(text);
  if (places.length > 0 && tasks.length === 0)
    throw new Error('it holds no task; add its waypoints as map data in Setup');
  const routes = tasks.map(({ name, points }): Route => {
    const named = points.filter((point) => point !== '' && point !== '???');
    return {
      name: short(name),
      // A task's take-off is often its start as well.
      points: named
        .filter((point, index) => point !== named[index - 1])
        .map((point) => {
          const { lat, lon } = places.find((place) => place.name === point) ?? missing(point);
          return { name: short(point), lat, lon };
        }),
    };
  });
  return { routes, waypoints: [] };
}

/** GPX, a Garmin flight plan or SeeYou tasks, told apart by content. */
export function readRoutes(bytes: Uint8Array, name: string): RouteFile {
  try {
    const text = decodeLeniently(bytes).trim();
    const file = text.startsWith('<') ? readXml(text) : readTasks(text);
    const routes = file.routes.filter(({ points }) => points.length > 0);
    if (routes.length + file.waypoints.length === 0)
      throw new Error('it holds no GPX route, Garmin flight plan or SeeYou task');
    if (routes.some(({ points }) => points.length > MAX_ROUTE_POINTS))
      throw new Error(`a route has more than ${MAX_ROUTE_POINTS} points`);
    return { ...file, routes };
  } catch (error) {
    throw new InputError(`${name}: ${messageOf(error)}`);
  }
}
