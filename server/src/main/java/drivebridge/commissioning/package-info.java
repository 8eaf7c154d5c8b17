/** Finds drives and says what is wrong with them. It only ever reads. */
@NullMarked
package drivebridge.commissioning;

import org.jspecify.annotations.NullMarked;
