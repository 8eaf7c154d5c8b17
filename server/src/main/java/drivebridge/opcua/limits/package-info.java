/**
 * The limits of docs/security.md, and how the heap is shared among them.
 *
 * <p>May use: time, users.
 */
@NullMarked
package drivebridge.opcua.limits;

import org.jspecify.annotations.NullMarked;
