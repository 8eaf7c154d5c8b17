opcua:
  bind: 127.0.0.1
  port: 4840
  hostnames: []
  allowInsecure: false
  allowSignOnly: false
  anonymous: none
  controlTimeoutMs: 15000
certs: certs
data: data
web:
  enabled: true
  bind: 127.0.0.1
  port: 8480
  httpsPort: 8444
  certFile: page.pem
  keyFile: page.key
history:
  enabled: true
  retentionDays: 30
  maxMegabytes: 2048
audit:
  retentionDays: 400
  maxMegabytes: 300
profibus:
  port: no-bus
  baud: 19200
  parity: even
  rs485: leave
  fullReference: 16384
lines:
  - name: Serial
    port: no-port
    baud: 9600
    framing: rtu
    format: 8N2
    rs485: leave
    cycleMs: 70
    silenceMs: 10
    timeoutMs: 100
    writeMode: on-change
    drives:
      - name: GS
        unit: 1
        family: GS20
        onClientLoss: stop
        userParameters:
          dataInput: [0x2000, 0x2001, 0x0000, 0x0000]
          dataOutput: [0x2101, 0x2102, 0x2103, 0x2104]
          dState: 1
          dinLen: 2
          doutLen: 2
          lossDpComTreat: 1
          lossSpComTreat: 0
        readOnly: false
        resetMayRestart: true
        requireDriveTimeout: false
      - name: E
        unit: 2
        family: VFD-E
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
          address: 8
          profile: profidrive
          identNumber: 0x0DB2
          fullReference: 10000
        readOnly: false
        resetMayRestart: false
        requireDriveTimeout: true
mqtt:
  broker: ['mqtt://127.0.0.1:1883']
  format: sparkplug
  group: drivebridge
  node: Cabinet
  clientId: cabinet-1
  intervalMs: 1000
  replay: false
  keepAliveSeconds: 5
  allowClearPassword: true
backup:
  folder: archives
  everyHours: 12
  keep: 3
  history: false
