# Every key that version 0.2.0 lacked. Only loopback and ports that do not exist are named.
opcua: {bind: 127.0.0.1}
web: {httpsPort: 8444, certFile: page.pem, keyFile: page.key}
audit: {retentionDays: 400, maxMegabytes: 300}
backup: {folder: archives, everyHours: 12, keep: 3, history: false}
profibus: {port: no-bus, fullReference: 0x4000}
mqtt: {broker: 'mqtt://127.0.0.1', node: Cabinet, clientId: cabinet-1, allowClearPassword: true}
lines:
  - name: Serial
    port: no-port
    drives:
      - name: GS
        family: GS20
        requireDriveTimeout: false
        resetMayRestart: true
      - name: E
        unit: 2
        profibus: {address: 8, profile: profidrive, identNumber: 0x0DB2, fullReference: 10000}
