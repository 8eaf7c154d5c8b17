/**
 * What must outlast a reload and a crash: what is owed to each motor, which drive is where, and
 * what clients and PLCs have set in the bridge.
 *
 * <p>May use: drive.family, gateway.{control, model, module}, support.{files, time}.
 */
@NullMarked
package drivebridge.gateway.journal;

import org.jspecify.annotations.NullMarked;
