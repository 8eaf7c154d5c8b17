# The VFD-B. Its monitors are from the manual of 2005, p. 5-102. Early editions lack 08 and 0x10.
# docs/family-file.md explains the keys, and docs/families.md says what is unconfirmed.
format: 1
name: VFD-B
manufacturer: Delta Electronics
parameters: vfd-b-parameters.csv
faults: vfd-b-faults.csv

addressing: grouped
groups: [User, Basic, Operation method, Outputs, Inputs, Preset speeds, Protection, Motor, Special,
  Communication, PID]
functions: [3, 6]
mostRegisters: 10
mostParameters: 10
bits: [ramp-and-preset, run-source, reserved-parameters-open, parameters-locked, copy-enabled]

setpointDecimals: 2
monitors:
  FrequencyCommand: {register: 0x2102, decimals: 2}
  OutputFrequency: {register: 0x2103, decimals: 2}
  # The range ends above what the largest frame delivers in overload, which is from memory.
  OutputCurrent: {register: 0x2104, decimals: 1, highest: 300}
  DcBusVoltage: {register: 0x2105, decimals: 1}
  OutputVoltage: {register: 0x2106, decimals: 1}
  Temperature: {register: 0x2206, decimals: 0, signed: true, presence: optional}
  Speed: {register: 0x210C, decimals: 0}
  Torque: {register: 0x210B, decimals: 1, signed: true}
otherMonitors: [0x2107, 0x2108, 0x2109, 0x210A, 0x210D, 0x210E, 0x210F, 0x2200, 0x2201, 0x2202, 0x2203,
  0x2204, 0x2205]

purposes:
  lock: P00.02
  passwordEntry: P00.07
  password: P00.08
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
  controlFirmware: P00.06
  baseFrequency: P01.01
  topVoltage: P01.02
  rampUp1: P01.09
  rampDown1: P01.10
  rampUp2: P01.11
  rampDown2: P01.12
frequencyFromBus: [4, 5]
runFromBus: [3, 4]
stoppingReactions: [1, 2]
rtu8N2: [P09.04=3]
# From the manual of 2005, p. 5-33.
stepSwitch:
  parameter: P01.23
  addsDecimals: [-1, 0, 1]
  scales: [P01.09, P01.10, P01.11, P01.12]
# From memory.
modelCode: P00.00
# From memory: auto-tuning.
neverRestored: [P07.05]
# From memory: the fault history, and the run time.
changesByUse: [P06.08..P06.11, P07.14, P07.15]
faultNumbers: {external: 6, password: 20}
# From memory: a small choice, where a VFD-M has its top frequency.
evidence: [P00.03=0-99]
