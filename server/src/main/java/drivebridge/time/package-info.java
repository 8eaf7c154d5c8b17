/** Time as an argument, so that timing rules can be tested in virtual time. */
@NullMarked
package drivebridge.time;

import org.jspecify.annotations.NullMarked;
