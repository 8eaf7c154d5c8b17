# yaml-language-server: $schema=drivebridge.schema.json
#
# One PC in place of two CME-PD01 modules. docs/profibus.md says how to set the bus up.

opcua:
  anonymous: observer        # trusted clients may watch what the PLC does

profibus:
  port: /dev/ttyUSB0
  baud: 19200                # or 9600, or auto

lines:
  - name: Conveyors
    port: /dev/ttyUSB1
    baud: 38400              # at 9600 only one drive fits into 70 ms
    writeMode: on-change     # every-cycle lets a held run bit restart a motor, as the module did
    drives:
      - name: Infeed
        unit: 1
        profibus: {address: 8}   # as set on the old module's switches
      - name: Outfeed
        unit: 2
        profibus: {address: 9}
