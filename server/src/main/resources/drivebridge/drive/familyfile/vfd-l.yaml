# The VFD-L. The steps of its current and voltages are assumed.
# docs/family-file.md explains the keys, and docs/families.md says what is unconfirmed.
format: 1
name: VFD-L
manufacturer: Delta Electronics
parameters: vfd-l-parameters.csv
faults: vfd-l-faults.csv

addressing: grouped
groups: [User, Basic, Operation method, Outputs, Inputs, Preset speeds, Protection, Motor, Special,
  Communication]
functions: [3, 6]
mostRegisters: 10
mostParameters: 1

setpointDecimals: 2
monitors:
  FrequencyCommand: {register: 0x2102, decimals: 2}
  OutputFrequency: {register: 0x2103, decimals: 2}
  OutputCurrent: {register: 0x2104, decimals: 1, assumed: true}
  DcBusVoltage: {register: 0x2105, decimals: 1, assumed: true}
  OutputVoltage: {register: 0x2106, decimals: 1, assumed: true}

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
  controlFirmware: P00.06
  baseFrequency: P01.01
  topVoltage: P01.02
  rampUp1: P01.09
  rampDown1: P01.10
  rampUp2: P01.11
  rampDown2: P01.12
frequencyFromBus: [4]
runFromBus: [3, 4]
stoppingReactions: [1, 2]
rtu8N2: [P09.04=6]
# From memory.
modelCode: P00.00
# From memory: the fault history.
changesByUse: [P06.07..P06.12]
faultNumbers: {external: 6, password: 20}
# From memory: a small choice, where a VFD-M has its top frequency.
evidence: [P00.03=0-99]
