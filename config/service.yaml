# yaml-language-server: $schema=/usr/share/drivebridge/config/drivebridge.schema.json
#
# The Debian service's configuration. /usr/share/drivebridge/docs/configuration.md describes every key,
# and `drivebridge scan --port /dev/ttyUSB0` prints the lines for your drives.
# After a change: systemctl reload drivebridge

certs: /var/lib/drivebridge/certs
data: /var/lib/drivebridge/data

lines:
  - name: Line1
    port: /dev/ttyUSB0       # a name under /dev/serial/by-id survives replugging
    drives:
      - name: Drive1
        unit: 1
