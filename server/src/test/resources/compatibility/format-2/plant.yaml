# Every key that the first release lacked, but those of the PEM files. Only loopback and ports that do not exist are named.
opcua: {bind: 127.0.0.1, allowSignOnly: true}
profibus: {port: no-bus, baud: 500000, slotTimeBits: 6000, parameterMap: ../parameter-map-1/map.csv}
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
lines:
  - name: Gateway
    port: tcp://127.0.0.1:502
    cycleMs: 200
    drives:
      - name: Own
        family: ../family-1/own.yaml
        description: The feed pump
        serialNumber: W2600001
        assetId: P-101
        counters: {powerOnHours: 1200, operationHours: 800, starts: 35}
        profibus: {address: 8, profile: profidrive, identNumber: 0x0DB1}
      - name: C
        unit: 2
        family: C2000
        profibus: {address: 9, profile: profidrive, identNumber: 0x0DB1, parameterMap: ../parameter-map-1/map.csv}
  - name: Tunnel
    port: rtu+tcp://127.0.0.1:4001
    drives:
      - {name: MS, family: MS300, readOnly: true}
