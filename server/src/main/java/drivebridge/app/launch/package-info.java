/**
 * Decides with which options Java runs the bridge, for the launchers of every system.
 *
 * <p>It runs in a Java of its own before the command, from a jar that holds nothing else. So it
 * uses no library, and no lambda, regular expression or + on strings: the first of each would cost
 * more time than all the rest.
 *
 * <p>May use: nothing.
 */
@NullMarked
package drivebridge.app.launch;

import org.jspecify.annotations.NullMarked;
