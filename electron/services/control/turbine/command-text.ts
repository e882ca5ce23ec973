import {
  BAUD_RATES,
  controlModeText,
  TEST_FUNCTIONS,
  type CommandName,
  type EcuCommand,
} from '#shared/protocols/jetcat/index';

const onOff = (value: number): string => (value & 0xff ? 'on' : 'off');

const TESTS: Readonly<Record<number, string>> = {
  [TEST_FUNCTIONS.pumpMainValve]: 'Pump to main valve',
  [TEST_FUNCTIONS.pumpGasValve]: 'Pump to gas valve',
  [TEST_FUNCTIONS.pumpValvesClosed]: 'Pump, valves closed',
  [TEST_FUNCTIONS.mainValve]: 'Main valve',
  [TEST_FUNCTIONS.gasValve]: 'Gas valve',
  [TEST_FUNCTIONS.starter]: 'Starter',
  [TEST_FUNCTIONS.igniter]: 'Igniter',
  [TEST_FUNCTIONS.bleed]: 'Bleed',
};

const TEXTS: Readonly<Record<CommandName, (value: number) => string>> = {
  stop: () => 'Stop',
  start: () => 'Start',
  controlMode: controlModeText,
  rpm: (value) => `${Math.round(value)} rpm`,
  thrust: (value) => (value === 0 ? 'Idle' : `Thrust ${value.toFixed(1)} %`),
  generator: (value) => `Generator ${onOff(value)}`,
  test: (value) => `Test ${onOff(value)}: ${TESTS[value >> 8] ?? '?'}`,
  healthCheck: () => 'Health check',
  shaftRpm: (value) => `Second shaft ${Math.round(value)} rpm`,
  shaftPercent: (value) => `Second shaft ${value.toFixed(1)} %`,
  ascii: () => 'ASCII protocol',
  baudRate: (value) => `${BAUD_RATES[value] ?? '?'} baud`,
  address: (value) => `Address ${value}`,
  comTimeout: (value) => `COM timeout ${onOff(value)}`,
  message: (value) => `${value >> 8 === 0 ? 'All messages' : `Message ${value >> 8}`} ${onOff(value)}`,
  regulatorSetpoint: (value) => (value === 0 ? 'Regulator off' : `Regulator ${value.toFixed(2)} V`),
  regulatorMeasured: (value) => `Measured ${value.toFixed(2)} V`,
};

export function commandText({ name, value }: EcuCommand): string {
  return TEXTS[name](value);
}
