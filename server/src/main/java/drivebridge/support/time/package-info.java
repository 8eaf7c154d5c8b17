/**
 * Time as an argument, so that timing rules can be tested in virtual time.
 *
 * <p>May use: nothing.
 */
@NullMarked
package drivebridge.support.time;

import org.jspecify.annotations.NullMarked;
