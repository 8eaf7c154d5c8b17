# The C2000. Its monitors are from the manual of the C2000 Plus, A-10 to A-14.
# Its parameters, faults and warnings are second-hand or from memory.
# docs/family-file.md explains the keys, and docs/families.md says what is unconfirmed.
format: 1
name: C2000
manufacturer: Delta Electronics
# It lacks the motor's currents, whose step may depend on the frame, as that of the output current does.
parameters: c2000-parameters.csv
faults: current-faults.csv
warnings: current-warnings.csv

addressing: grouped
groups: [Drive, Basic, Digital inputs and outputs, Analog inputs and outputs, Preset speeds, Motor,
  Protection, Special, PID, Communication, Speed feedback, Advanced, Application, Macro, Further protection]
functions: [3, 6, 16]
# No source gives the limit of a read. A frame table suggests 8.
mostRegisters: 8
mostParameters: 8
bits: [ramp-and-preset, parameters-locked, hand-auto, base-block, fire-mode]

setpointDecimals: 2
monitors:
  FrequencyCommand: {register: 0x2102, decimals: 2}
  OutputFrequency: {register: 0x2103, decimals: 2}
  # The range ends above what the largest frame delivers in overload, which is from memory.
  OutputCurrent: {register: 0x2104, decimals: 2, decimalsFrom: 0x211F, presence: certain, highest: 2000}
  DcBusVoltage: {register: 0x2105, decimals: 1, presence: certain}
  OutputVoltage: {register: 0x2106, decimals: 1, presence: certain}
  OutputPower: {register: 0x2206, decimals: 1, presence: certain}
  Speed: {register: 0x2207, decimals: 0, presence: certain}
  Torque: {register: 0x2208, decimals: 1, signed: true, presence: certain}
  Temperature: {register: 0x220E, decimals: 1, signed: true, presence: certain}
  # Not certain, since no read tells a C2000 from a sibling that lacks it.
  Energy: {register: 0x2229, decimals: 1}
otherMonitors: [0x2107, 0x2109, 0x210A, 0x210B, 0x210C, 0x210D, 0x210E, 0x210F, 0x211B, 0x2200, 0x2203,
  0x2204, 0x220A, 0x220B, 0x220C, 0x220D, 0x220F, 0x2210, 0x2211, 0x2222, 0x2223, 0x2224, 0x2226]

purposes:
  lock: P00.02
  passwordEntry: P00.07
  password: P00.08
  topFrequency: P01.00
  frequencySource: P00.20
  runSource: P00.21
  stopMethod: P00.22
  handFrequencySource: P00.30
  handRunSource: P00.31
  autoTune: P05.00
  unit: P09.00
  baud: P09.01
  onBusError: P09.02
  busTimeout: P09.03
  format: P09.04
  replyDelay: P09.09
  decoding: P09.30
  controlFirmware: P00.06
  directions: P00.23
  baseFrequency: P01.01
  topVoltage: P01.02
  ceiling: P01.10
  floor: P01.11
  rampUp1: P01.12
  rampDown1: P01.13
  rampUp2: P01.14
  rampDown2: P01.15
  jogRampUp: P01.20
  jogRampDown: P01.21
  jogFrequency: P01.22
  motorPower: P05.02
  motorSpeed: P05.03
  motorPoles: P05.04
frequencyFromBus: [1]
runFromBus: [2]
stoppingReactions: [1, 2]
rtu8N2: [P09.04=13]
# The keypad shows 9.6 for the word 96.
baudKeypadDecimals: 1
# Taken from the MS300. One user's notes quote the same from the GS10's manual.
stepSwitch:
  parameter: P01.45
  addsDecimals: -1
  scales: [P01.12, P01.13, P01.14, P01.15, P01.16, P01.17, P01.18, P01.19, P01.20, P01.21]
modelCode: P00.00
# A unit of the user's own would have the drive doubted in the middle of the restore.
neverRestored: [P00.25, P00.26]
# The fault history is second-hand, and the last bus frequency is from the C2000's manual. From memory:
# the user's value, the terminals' states and last frequency, energy and run time, and the values and
# times of past faults.
changesByUse: [P00.27, P02.50..P02.54, P05.26..P05.32, P06.17..P06.22, P06.31..P06.42, P06.63..P06.70,
  P09.10]
# That a refused request trips the drive is inferred from these numbers.
faultNumbers: {external: 49, baseBlock: 51, password: 52, refusal: 55, timeout: 58}
# From memory: a small choice, where a VFD-M has its top frequency.
evidence: [P00.03=0-99]
# It equals the top frequency unless 00-26 gives a unit. That the frequencies then follow is inferred.
userUnit: {register: 0x211B, presence: certain}
