/**
 * The limits of docs/security.md, and how the heap is shared among them.
 *
 * <p>May use: front.users.
 */
@NullMarked
package drivebridge.front.opcua.limits;

import org.jspecify.annotations.NullMarked;
