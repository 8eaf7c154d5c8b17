# Every key, and a drive of every family. Only loopback and ports that do not exist are named.
opcua:
  bind: 127.0.0.1
  port: 4841
  hostnames: [plant.example]
  applicationUri: urn:plant:bridge
  allowInsecure: true
  anonymous: observer
  controlTimeoutMs: 20000
web: {enabled: false, bind: 127.0.0.1, port: 8481}
certs: keys
data: stored
history: {enabled: true, retentionDays: 36500, maxMegabytes: 100}
profibus: {port: no-bus, baud: auto, parity: none, rs485: off}
lines:
  - name: Simulated
    port: sim
    baud: 38400
    format: 8E1
    framing: rtu
    rs485: leave
    cycleMs: 200
    silenceMs: 12
    timeoutMs: 150
    writeMode: every-cycle
    drives:
      - name: E
        profibus: {address: 8, profile: delta}
        userParameters:
          dataInput: [0x2000, 0x2001, 0x2002, 0]
          dataOutput: [0x2101, 0x2103, 0x2104, 0x7500]
          dState: 0
          dinLen: 3
          doutLen: 4
          lossDpComTreat: 0
          lossSpComTreat: 1
      - {name: EL, unit: 2, family: VFD-EL, onClientLoss: continue, simulation: terminals}
      - {name: B, unit: 3, family: VFD-B, profibus: {address: 9, profile: profidrive, identNumber: 0x0DB1}}
  - name: Serial
    port: no-port
    framing: ascii
    drives:
      - {name: F, family: VFD-F}
      - {name: L, unit: 2, family: VFD-L}
      - {name: M, unit: 3, family: VFD-M, catalogue: catalogue.csv}
      - {name: S, unit: 4, family: VFD-S}
