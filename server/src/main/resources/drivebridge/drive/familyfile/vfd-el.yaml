# The VFD-EL. Its monitors are from the manual of 2008, p. 4-96.
# docs/family-file.md explains the keys, and docs/families.md says what is unconfirmed.
format: 1
name: VFD-EL
manufacturer: Delta Electronics
parameters: vfd-el-parameters.csv
faults: vfd-el-faults.csv

addressing: grouped
groups: [User, Basic, Operation method, Outputs, Inputs, Preset speeds, Protection, Motor, Special,
  Communication, PID]
functions: [3, 6, 8]
mostRegisters: 20
mostParameters: 1

setpointDecimals: 2
monitors:
  FrequencyCommand: {register: 0x2102, decimals: 2}
  OutputFrequency: {register: 0x2103, decimals: 2}
  OutputCurrent: {register: 0x2104, decimals: 1}
  DcBusVoltage: {register: 0x2108, decimals: 1}
  OutputVoltage: {register: 0x2109, decimals: 1}
  Temperature: {register: 0x210A, decimals: 0, signed: true}
otherMonitors: [0x2106, 0x2116, 0x2117]

purposes:
  ratedCurrent: P00.01
  lock: P00.02
  passwordEntry: P00.08
  password: P00.09
  topFrequency: P01.00
  frequencySource: P02.00
  runSource: P02.01
  stopMethod: P02.02
  unit: P09.00
  baud: P09.01
  onBusError: P09.02
  busTimeout: P09.03
  format: P09.04
  replyDelay: P09.07
  baseFrequency: P01.01
  topVoltage: P01.02
  ceiling: P01.07
  floor: P01.08
  rampUp1: P01.09
  rampDown1: P01.10
  rampUp2: P01.11
  rampDown2: P01.12
  jogRampUp: P01.13
  jogRampDown: P01.14
  jogFrequency: P01.15
  directions: P02.04
  keypadSetpoint: P02.11
  busSetpoint: P02.12
  faultHistory: P06.08
  powerFirmware: P00.06
  controlFirmware: P00.07
  motorCurrent: P07.00
  noLoadCurrent: P07.01
frequencyFromBus: [3]
runFromBus: [3, 4]
stoppingReactions: [1, 2]
rtu8N2: [P09.04=3]
stepSwitch:
  parameter: P01.19
  addsDecimals: 1
  scales: [P01.09, P01.10, P01.11, P01.12, P01.13, P01.14]
modelCode: P00.00
# From memory and from the VFD-E: the active sources, the user's second setpoint, the states of the
# outputs and inputs, and the run time.
changesByUse: [P02.16..P02.18, P03.13, P04.26, P07.10, P07.11]
faultNumbers: {external: 8, password: 17}
# From memory: a small choice, where a VFD-M has its top frequency.
evidence: [P00.03=0-99]
