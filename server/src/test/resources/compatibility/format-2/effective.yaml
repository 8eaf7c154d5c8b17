opcua:
  bind: 127.0.0.1
  port: 4840
  hostnames: []
  allowInsecure: false
  allowSignOnly: true
  anonymous: none
  controlTimeoutMs: 15000
certs: certs
data: data
web:
  enabled: true
  bind: 127.0.0.1
  port: 8480
history:
  enabled: true
  retentionDays: 30
  maxMegabytes: 2048
profibus:
  port: no-bus
  baud: 500000
  slotTimeBits: 6000
  parity: even
  rs485: leave
  parameterMap: ../parameter-map-1/map.csv
lines:
  - name: Gateway
    port: 'tcp://127.0.0.1:502'
    baud: 9600
    framing: rtu
    format: 8N2
    rs485: leave
    cycleMs: 200
    silenceMs: 10
    timeoutMs: 100
    writeMode: on-change
    drives:
      - name: Own
        unit: 1
        family: ../family-1/own.yaml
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
          identNumber: 0x0DB1
        readOnly: false
        description: 'The feed pump'
        serialNumber: W2600001
        assetId: P-101
        counters:
          powerOnHours: 1200
          operationHours: 800
          starts: 35
      - name: C
        unit: 2
        family: C2000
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
          parameterMap: ../parameter-map-1/map.csv
        readOnly: false
  - name: Tunnel
    port: 'rtu+tcp://127.0.0.1:4001'
    baud: 9600
    framing: rtu
    format: 8N2
    rs485: leave
    cycleMs: 70
    silenceMs: 10
    timeoutMs: 100
    writeMode: on-change
    drives:
      - name: MS
        unit: 1
        family: MS300
        onClientLoss: stop
        userParameters:
          dataInput: [0x2000, 0x2001, 0x0000, 0x0000]
          dataOutput: [0x2101, 0x2102, 0x2103, 0x2104]
          dState: 1
          dinLen: 2
          doutLen: 2
          lossDpComTreat: 1
          lossSpComTreat: 0
        readOnly: true
mqtt:
  broker: ['mqtts://127.0.0.1:8883', 'mqtts://127.0.0.1:8884']
  format: sparkplug
  group: Plant
  node: Cabinet
  intervalMs: 500
  replay: true
  primaryHost: Scada
  keepAliveSeconds: 10
  username: bridge
  passwordFile: password.txt
