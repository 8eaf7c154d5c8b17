# yaml-language-server: $schema=drivebridge.schema.json
#
# A starting point for a real plant. Values are the defaults unless a comment says otherwise;
# docs/configuration.md describes every key. Try it with `bin/drivebridge check config/plant.yaml`.

opcua:
  bind: 0.0.0.0
  port: 4840
  hostnames: []              # further names or addresses by which clients reach this machine
  allowInsecure: false       # only encrypted connections from clients that you have trusted
  anonymous: none            # everyone logs in; docs/security.md shows how to add a user
  controlTimeoutMs: 15000    # a client that started a motor may be silent for this long

certs: certs                 # paths are relative to this file
data: data                   # users, the audit trail, the history and open alarms

lines:
  - name: Pumps
    port: /dev/ttyUSB0       # a name under /dev/serial/by-id survives replugging
    baud: 9600               # the drive's 09.01
    format: 8N2              # the drive's 09.04 = 3
    cycleMs: 70
    silenceMs: 10
    timeoutMs: 100
    drives:
      - name: FeedPump
        unit: 1              # the drive's 09.00
        family: VFD-E
        onClientLoss: stop

  - name: Fans
    port: /dev/ttyUSB1
    baud: 38400              # default 9600, at which two drives do not fit into 70 ms
    drives:
      - name: SupplyFan
        unit: 1
        onClientLoss: continue   # default stop. The fan outlives the client that started it
      - name: ExhaustFan
        unit: 2
        userParameters:          # not the defaults: HIW shows the output frequency
          dataOutput: [0x2101, 0x2103, 0x2104, 0x7500]
          dState: 0
          doutLen: 4
