/**
 * The audit trail's entries and their file, as docs/security.md describes them.
 *
 * <p>May use: files, time.
 */
@NullMarked
package drivebridge.audit;

import org.jspecify.annotations.NullMarked;
