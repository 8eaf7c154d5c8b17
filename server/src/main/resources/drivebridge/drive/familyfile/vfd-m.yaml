# The VFD-M. Its functions are from the manual of 2008, p. 4-62; its monitors are from memory.
# docs/family-file.md explains the keys, and docs/families.md says what is unconfirmed.
format: 1
name: VFD-M
manufacturer: Delta Electronics
parameters: vfd-m-parameters.csv
faults: vfd-m-faults.csv

addressing: flat
groups: [All]
functions: [3, 6, 16]
mostRegisters: 10
mostParameters: 10

setpointDecimals: 2
monitors:
  FrequencyCommand: {register: 0x2102, decimals: 2, assumed: true}
  OutputFrequency: {register: 0x2103, decimals: 2, assumed: true}
  OutputCurrent: {register: 0x2104, decimals: 1}
  DcBusVoltage: {register: 0x2105, decimals: 1}
  OutputVoltage: {register: 0x2106, decimals: 1}
  Temperature: {register: 0x210D, decimals: 1, signed: true}
otherMonitors: [0x2107, 0x2108, 0x2109, 0x210A, 0x210B, 0x210C, 0x210E, 0x210F, 0x2110]

purposes:
  lock: P76
  topFrequency: P03
  frequencySource: P00
  runSource: P01
  stopMethod: P02
  unit: P88
  baud: P89
  onBusError: P90
  busTimeout: P91
  format: P92
  controlFirmware: P100
  rampUp1: P10
  rampDown1: P11
  rampUp2: P12
  rampDown2: P13
frequencyFromBus: [3]
runFromBus: [3, 4]
stoppingReactions: [1, 2]
rtu8N2: [P92=3, P157=1]
# From memory.
stepSwitch:
  parameter: P147
  addsDecimals: 1
  scales: [P10, P11, P12, P13]
# From memory.
modelCode: P80
# From memory: auto-tuning. Pr.157 can cut the link.
neverRestored: [P103, P157]
# From memory: the fault history.
changesByUse: [P73..P75]
faultNumbers: {external: 6, password: 21}
# The others have their model or their software version in the first, and a small choice in the second.
evidence: [P03=100-65535, P00=0-9]
