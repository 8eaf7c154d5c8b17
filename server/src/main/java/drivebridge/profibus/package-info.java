/**
 * A PROFIBUS DP-V0 slave that stands in for a row of CME-PD01 modules. The protocol, in {@code
 * Slave}, is a pure function of telegram and time; {@code Station} ties it to a drive, and {@code
 * Bus} to a port.
 */
@NullMarked
package drivebridge.profibus;

import org.jspecify.annotations.NullMarked;
