opcua:
  bind: 127.0.0.1
  port: 4841
  hostnames: [plant.example]
  applicationUri: 'urn:plant:bridge'
  allowInsecure: true
  anonymous: observer
  controlTimeoutMs: 20000
certs: keys
data: stored
web:
  enabled: false
  bind: 127.0.0.1
  port: 8481
history:
  enabled: true
  retentionDays: 36500
  maxMegabytes: 100
profibus:
  port: no-bus
  baud: auto
  parity: none
  rs485: off
lines:
  - name: Simulated
    port: sim
    baud: 38400
    framing: rtu
    format: 8E1
    rs485: leave
    cycleMs: 200
    silenceMs: 12
    timeoutMs: 150
    writeMode: every-cycle
    drives:
      - name: E
        unit: 1
        family: VFD-E
        onClientLoss: stop
        userParameters:
          dataInput: [0x2000, 0x2001, 0x2002, 0x0000]
          dataOutput: [0x2101, 0x2103, 0x2104, 0x7500]
          dState: 0
          dinLen: 3
          doutLen: 4
          lossDpComTreat: 0
          lossSpComTreat: 1
        profibus:
          address: 8
          profile: delta
        simulation: idle
      - name: EL
        unit: 2
        family: VFD-EL
        onClientLoss: continue
        userParameters:
          dataInput: [0x2000, 0x2001, 0x0000, 0x0000]
          dataOutput: [0x2101, 0x2102, 0x2103, 0x2104]
          dState: 1
          dinLen: 2
          doutLen: 2
          lossDpComTreat: 1
          lossSpComTreat: 0
        simulation: terminals
      - name: B
        unit: 3
        family: VFD-B
        onClientLoss: stop
        userParameters:
          dataInput: [0x2000, 0x2001, 0x0000, 0x0000]
          dataOutput: [0x2101, 0x2102, 0x2103, 0x2104]
          dState: 1
          dinLen: 2
          doutLen: 2
          lossDpComTreat: 1
          lossSpComTreat: 0
        profibus:
          address: 9
          profile: profidrive
          identNumber: 0x0DB1
        simulation: idle
  - name: Serial
    port: no-port
    baud: 9600
    framing: ascii
    format: 7N2
    rs485: leave
    cycleMs: 70
    silenceMs: 10
    timeoutMs: 100
    writeMode: on-change
    drives:
      - name: F
        unit: 1
        family: VFD-F
        onClientLoss: stop
        userParameters:
          dataInput: [0x2000, 0x2001, 0x0000, 0x0000]
          dataOutput: [0x2101, 0x2102, 0x2103, 0x2104]
          dState: 1
          dinLen: 2
          doutLen: 2
          lossDpComTreat: 1
          lossSpComTreat: 0
      - name: L
        unit: 2
        family: VFD-L
        onClientLoss: stop
        userParameters:
          dataInput: [0x2000, 0x2001, 0x0000, 0x0000]
          dataOutput: [0x2101, 0x2102, 0x2103, 0x2104]
          dState: 1
          dinLen: 2
          doutLen: 2
          lossDpComTreat: 1
          lossSpComTreat: 0
      - name: M
        unit: 3
        family: VFD-M
        catalogue: catalogue.csv
        onClientLoss: stop
        userParameters:
          dataInput: [0x2000, 0x2001, 0x0000, 0x0000]
          dataOutput: [0x2101, 0x2102, 0x2103, 0x2104]
          dState: 1
          dinLen: 2
          doutLen: 2
          lossDpComTreat: 1
          lossSpComTreat: 0
      - name: S
        unit: 4
        family: VFD-S
        onClientLoss: stop
        userParameters:
          dataInput: [0x2000, 0x2001, 0x0000, 0x0000]
          dataOutput: [0x2101, 0x2102, 0x2103, 0x2104]
          dState: 1
          dinLen: 2
          doutLen: 2
          lossDpComTreat: 1
          lossSpComTreat: 0
