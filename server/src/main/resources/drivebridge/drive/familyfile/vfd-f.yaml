# The VFD-F. Its monitors are from the manual, p. 5-58.
# docs/family-file.md explains the keys, and docs/families.md says what is unconfirmed.
format: 1
name: VFD-F
manufacturer: Delta Electronics
parameters: vfd-f-parameters.csv
faults: vfd-f-faults.csv

addressing: grouped
groups: [Status, Basic, Operation method, Outputs, Inputs, Preset speeds, Protection, Motor, Special,
  Communication, PID]
functions: [3, 6, 8, 16]
mostRegisters: 10
mostParameters: 10
bits: [ramp-and-preset, run-source, reserved-parameters-open, parameters-locked, copy-enabled]

setpointDecimals: 2
monitors:
  FrequencyCommand: {register: 0x2102, decimals: 2, assumed: true}
  OutputFrequency: {register: 0x2103, decimals: 2, assumed: true}
  # The range ends above what the largest frame delivers in overload, which is from memory.
  OutputCurrent: {register: 0x2104, decimals: 1, highest: 700}
  DcBusVoltage: {register: 0x2105, decimals: 1}
  OutputVoltage: {register: 0x2106, decimals: 1}
  Torque: {register: 0x210B, decimals: 1, signed: true}
  OutputPower: {register: 0x2108, decimals: 2}
otherMonitors: [0x2107, 0x2109, 0x210A, 0x210C, 0x210D, 0x210E]

purposes:
  lock: P06.15
  passwordEntry: P06.16
  password: P06.17
  topFrequency: P01.00
  frequencySource: P02.00
  runSource: P02.01
  stopMethod: P02.02
  unit: P09.00
  baud: P09.01
  onBusError: P09.02
  busTimeout: P09.03
  format: P09.04
  parity: P09.05
  controlFirmware: P00.00
  baseFrequency: P01.01
  topVoltage: P01.02
  rampUp1: P01.09
  rampDown1: P01.10
  rampUp2: P01.11
  rampDown2: P01.12
frequencyFromBus: [4]
runFromBus: [3, 4]
stoppingReactions: [1, 2]
rtu8N2: [P09.04=2, P09.05=0]
# Taken from the VFD-B.
stepSwitch:
  parameter: P01.23
  addsDecimals: [-1, 0, 1]
  scales: [P01.09, P01.10, P01.11, P01.12]
# From memory: the status group, the fault history, and the run time.
changesByUse: [P00.01..P00.11, P06.11..P06.14, P07.08, P07.09]
faultNumbers: {external: 6, password: 20}
# From memory: its software version, where a VFD-M has a small choice, and its setpoint.
evidence: [P00.00=10-65535, P00.03]
