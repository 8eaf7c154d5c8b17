/**
 * The core: each line's cycle, the process image, the rules of control, PKW, diagnostics and LEDs.
 *
 * <p>One thread owns each {@link drivebridge.gateway.Line} and all its package-private state. Other
 * threads use {@link drivebridge.gateway.Drive}: requests go in through a bounded queue and come
 * back as futures, and state comes out as immutable snapshots. "Rule n" in a comment is a rule of
 * docs/rules-of-control.md.
 */
@NullMarked
package drivebridge.gateway;

import org.jspecify.annotations.NullMarked;
