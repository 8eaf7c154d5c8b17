/** The way to the drives: ports, Modbus, and the simulator at the far end. */
@NullMarked
package drivebridge.field;

import org.jspecify.annotations.NullMarked;
