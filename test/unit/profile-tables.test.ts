import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { previewOf } from '#electron/services/control/bench-profiles/profile';
import { readBenchProfile } from '#electron/services/control/bench-profiles/read-profile';

const preview = (content) => previewOf(readBenchProfile(Buffer.from(content), 'run.csv'));
const fixture = (name) => readFileSync(`test/fixtures/profiles/profile-${name}.csv`);

function plan(content) {
  const { unit, points } = preview(content);
  return [unit, ...points.slice(1).map(({ atS, value }) => `${atS}:${value}`)].join(' ');
}

describe('tables as people wrote them', () => {
  it.each([
    ['hhmm', 'rpm 0:36000 300:90000 1200:90000 1500:36000 1620:36000'],
    ['minuten', 'rpm 0:36000 60:60000 300:60000 360:36000'],
    ['ms-camel', 'rpm 0:36000 10:60000 20:36000'],
    ['min-sec', 'rpm 0:36000 30:60000 90:60000 120:36000'],
    ['notes', 'rpm 0:36000 10:60000'],
  ])('reads %s', (name, expected) => expect(plan(fixture(name))).toBe(expected));

  it.each([
    ['excel-mmss', /line 2: "00:00:00" conflicts .* column "Time \(mm:ss\)"/],
    ['duration', /line 1: column "Duration \(s\)" holds durations/],
    ['rpm-pct', /line 1: column "RPM \(% of max\)" is a share of rpm/],
  ])('refuses %s', (name, fault) => expect(() => plan(fixture(name))).toThrow(fault));
});

describe('the time column', () => {
  it.each([
    ['t', '90', 90],
    ['Elapsed time [sec]', '90', 90],
    ['Time since start, s', '1:30', 90],
    ['Start time (s)', '90', 90],
    ['Start (min)', '2', 120],
    ['Mission time (s)', '90', 90],
    ['Time stamp (s)', '90', 90],
    ['Zeit seit Start (s)', '90', 90],
    ['TIME_MIN', '1,5', 90],
    ['elapsedMinutes', '2', 120],
    ['T+ (s)', '90', 90],
    ['Cumulative time', '90', 90],
    ['t/min', '1:30', 90],
    ['Temps (heures)', '0,5', 1800],
    ['Time (h)', '1:30', 5400],
    ['Tiempo en minutos', '2', 120],
    ['Zeit in Std.', '1', 3600],
    ['Время, мин', '2', 120],
    ['时间（分钟）', '2', 120],
    ['Millisekunden', '2500', 2.5],
    ['hh:mm', '00:05:00', 300],
    ['Time (HH:MM:SS)', '0:01:30', 90],
    ['Time (mm:ss.0)', '01:30.5', 90.5],
    ['Time', '2 min', 120],
    ['Time (s)', '1 200', 1200],
  ])('%s reads %s as %d s', (heading, cell, seconds) => {
    expect(plan(`${heading};rpm\n0;36000\n${cell};60000`)).toBe(`rpm 0:36000 ${seconds}:60000`);
  });

  it.each([
    ['Time (days)', '1', 'is not understood'],
    ['Time (m)', '1', 'is not understood'],
    ['Time (0.1 s)', '10', 'is not understood'],
    ['Time (s x10)', '10', 'is not understood'],
    ['Time (µs)', '10', 'is not understood'],
    ['Time (min/sec)', '10', 'is not understood'],
    ['Minuutit', '1', 'is not understood'],
    ['Step', '1', 'is not understood'],
    ['Δt (s)', '1', 'is not understood'],
    ['Time remaining', '1', 'is not understood'],
    ['Hold time', '10', 'holds durations'],
    ['Dauer', '10', 'holds durations'],
    ['Time (hh:mm:ss)', '0:10', 'conflicts'],
    ['Time (mm:ss)', '10', 'conflicts'],
    ['Time (ms)', '0:10', 'conflicts'],
    ['Time (s)', '2 min', 'conflicts'],
    ['Time (min.sec)', '0.3', 'conflicts'],
    ['Time (min.sec)', '0.75', 'conflicts'],
    ['Time (s)', '00:10:00', 'a spreadsheet may have made'],
    ['Time', '0,006944', 'fractions of a day'],
    ['Time', '12:10:00 AM', 'time of day'],
    ['Time', '1899-12-30 00:10', 'time of day'],
    ['Time', "1'30", 'expected a time'],
    ['Time', '1 30', 'expected a time'],
  ])('%s refuses %s, naming the column', (heading, cell, fault) => {
    const read = () => plan(`${heading};rpm\n0;36000\n${cell};60000`);
    expect(read).toThrow(fault);
    expect(read).toThrow(`column "${heading}"`);
  });
});

describe('what would change the times is not passed over', () => {
  it.each([
    ['Start time (s),End time (s),rpm\n0,10,40000\n10,30,60000', '"End time (s)" holds the ends'],
    ['Time (s),Until (s),rpm\n0,10,40000\n10,30,60000', '"Until (s)" holds the ends'],
    ['Time (s),rpm,Hold for\n0,40000,5\n10,60000,5', '"Hold for" holds durations'],
    ['All times are minutes\nTime,rpm\n0,40000\n2,60000', 'line 1: this line speaks of minutes'],
    ['Time,rpm\n0,40000\n2,60000\n# times in minutes', 'line 4: this line speaks of minutes'],
  ])('%j', (table, fault) => expect(() => plan(table)).toThrow(fault));
});

describe('the demand column', () => {
  it.each([
    ['Drehzahl [U/min]', '60.000', 'rpm 5:60000'],
    ['n (min⁻¹)', "60'000", 'rpm 5:60000'],
    ['Régime (tr/min)', '60\u202f000', 'rpm 5:60000'],
    ['targetRPM', '60k', 'rpm 5:60000'],
    ['Desired R.P.M.', '60000', 'rpm 5:60000'],
    ['jetcat1.rpm', '60000', 'rpm 5:60000'],
    ['Throttle position (%)', '60', 'thrust 5:60'],
    ['P300 RPM', '60000', 'rpm 5:60000'],
    ['Throttle lever (%)', '60', 'thrust 5:60'],
    ['N1', '60000 rpm', 'rpm 5:60000'],
    ['value', '60000', 'rpm 5:60000'],
    ['kRPM', '60,5', 'rpm 5:60500'],
    ['rpm x1000', '60.500', 'rpm 5:60500'],
    ['Speed (1000 rpm)', '60', 'rpm 5:60000'],
    ['Thrust (% of max)', '60', 'thrust 5:60'],
    ['throttle_pct', '37,5', 'thrust 5:37.5'],
    ['Schub', '60 %', 'thrust 5:60'],
  ])('%s reads %s', (heading, cell, expected) => {
    expect(plan(`Time (s);${heading}\n5;${cell}`)).toBe(expected);
  });

  it.each([
    ['N1 %', '60', 'a share of rpm'],
    ['rpm', '60%', 'expected an rpm'],
    ['Speed', '60%', 'expected an rpm'],
    ['percent', '60000 rpm', 'expected a percent'],
    ['percent', '0,6', 'holds fractions'],
    ['% of max', '60', 'is not understood'],
    ['Fuel %', '60', 'is not understood'],
    ['Thrust (N)', '40000', 'is not understood'],
    ['Thrust', '40000', 'names no unit'],
    ['Throttle', '60', 'names no unit'],
    ['N2 rpm', '40000', 'is not understood'],
    ['rpm x10', '40000', 'is not understood'],
    ['rpm offset', '40000', 'is not understood'],
    ['rpm/s', '40000', 'is not understood'],
    ['rpm', '4 00 00', 'expected an rpm'],
  ])('%s refuses %s, naming the column', (heading, cell, fault) => {
    const read = () => plan(`Time (s);${heading}\n5;${cell}`);
    expect(read).toThrow(fault);
    expect(read).toThrow(`column "${heading}"`);
  });
});

describe('the table as a whole', () => {
  it.each([
    ['a row of units', 'Time,Speed\n(min),(krpm)\n0,36\n2,60'],
    ['headings in a comment', '# time (min), rpm\n0,36000\n2,60000'],
    ['a title with numbers', 'Run 7,2025-03-01,14:00\nMax rpm,104000\nTime (min),rpm\n0,36000\n2,60000'],
    ['a title and no headings', 'Sweep 3\n0,36000\n120,60000'],
    ['a row number', '#,Time (min),rpm\n1,0,36000\n2,2,60000'],
    ['a row number with no heading', ',Time (min),rpm\n0,0,36000\n1,2,60000'],
    ['a bracket first', '[min],[rpm]\n0,36000\n2,60000'],
    ['a semicolon in its last note', 'min,rpm,note\n0,36000,\n2,60000,check; go on'],
  ])('reads with %s', (_, content) => expect(plan(content)).toBe('rpm 0:36000 120:60000'));

  it.each([
    ['Time,rpm,Thrust %\n0,36000,0', 'column "rpm" and column "Thrust %" could each be the demand'],
    ['min,sec,rpm\n1,30,36000', 'column "min" and column "sec" could each be the time'],
    ['Time,rpm,Hold (s)\n0,36000,30', 'column "Hold (s)" holds durations'],
    ['Duration,Speed\ns,rpm\n30,36000', 'column "Duration s" holds durations'],
    ['Time,in,rpm\n1,min,36000', 'column "in" holds units'],
    ['Times in minutes\nTime,rpm\n1,36000', 'line 1: this line speaks of minutes'],
    ['Time,rpm\n14:00:00,36000\n14:00:30,60000', 'like a time of day'],
    ['Time,rpm\n14:00,36000\n14:05,60000', 'like a time of day'],
    ['Time,rpm\n1 min,36000\n90,60000', 'line 3: "90" has no unit'],
    ['Time,Throttle\n0,10%\n5,0.6', 'line 3: "0.6" has no % sign'],
    ['Time,percent,Notes\n0,10\n5,37,5', 'line 3: "5" in column "Notes" could be the end'],
    ['Time\trpm\n0\t36.000\n1.200\t60.000', 'line 3: "1.200" could be'],
    ['0:00,\n0:05,60000', 'line 1: expected a time and an rpm'],
    ['Time (h:mm),rpm\n0:00,n/a\n0:05,60000', 'line 2: expected an rpm, found "n/a"'],
    ['0,36000\nTime,rpm\n5,60000', 'line 2: expected'],
  ])('refuses %j', (content, fault) => expect(() => plan(content)).toThrow(fault));

  it('reads what a spreadsheet saved in the Windows code page, and says so', () => {
    const { marks, notices } = preview(
      Buffer.from('Temps (s);Régime;Remarque\n5;36\u00a0000;Arrêt', 'latin1'),
    );
    expect([marks, notices]).toEqual([
      [{ atS: 5, label: 'Arrêt' }],
      [expect.stringContaining('Windows-1252')],
    ]);
  });

  it('reads notes as marks, and says what it assumed and ignored', () => {
    const { marks, notices, peak } = preview(
      'Step,Time,EGT (°C),rpm,Notes\n1,0,500,36000,idle\n2,10,700,60000,"full, <b>"\n3,20,500,36000,',
    );
    expect(marks).toEqual([
      { atS: 0, label: 'idle' },
      { atS: 10, label: 'full, <b>' },
    ]);
    expect(notices).toEqual([
      'The times in column "Time" name no unit, and are read as seconds.',
      'Ignored: column "Step", column "EGT (°C)".',
    ]);
    expect(peak).toBe(60_000);
  });
});
