/** Our fields, and their columns in the decoding that came with the full-throttle capture. */
export const AUTHORS_COLUMNS = {
  rpmSetpoint: 'RPM (setpoint)',
  setpointPercent: 'RPM (setpoint %)',
  rpm: 'RPM (actual)',
  rpmPercent: 'RPM (actual %)',
  egt: 'EGT',
  pumpSetpoint: 'Pump Volts (setpoint)',
  pumpVoltage: 'Pump Volts (actual)',
  state: 'State',
  batteryVoltage: 'Battery Volts',
  batteryLevel: 'Battery Volt Level %',
  batteryCurrent: 'Battery Current',
  airspeed: 'Airspeed',
  throttlePulse: 'PWM-THR',
  auxPulse: 'PWM-AUX',
};
