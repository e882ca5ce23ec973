export const EXAMPLE_CHECKLISTS = `# Example

> An example only. It is no substitute for your aircraft's handbook.

## Before start

- Walk-round ... Done
- Harnesses and canopy ... Secure
- Parking brake ... Set
- Fuel selector ... On
- Propeller area ... Clear

## Before take-off

- Oil temperature ... Warm (live: engine1.oilTemperature)
- Oil pressure ... Checked (live: engine1.oilPressure)
- Lane check ... Done (live: lane check)
- Flying controls ... Full and free
- Trim and flaps ... Set
- Altimeter ... Set

## Before landing

- Fuel ... Enough to go around
- Harnesses ... Tight
- Flaps ... As needed

## Low oil pressure

Alert: OIL PRESS LOW

- Power ... Least for safe flight
- Oil pressure ... Watch (live: engine1.oilPressure)
- Oil temperature ... Watch (live: engine1.oilTemperature)
- Land ... As soon as possible

## Engine failure

Alert: ENGINE STOPPED, POWER LOSS

- Airspeed ... Best glide
- Landing place ... Choose
- Fuel selector and pumps ... On
- Both lanes ... On
- Radio ... Mayday
`;
