/**
 * The audit trail's entries and their file, as docs/security.md describes them.
 *
 * <p>May use: gateway.model, support.{files, time}.
 */
@NullMarked
package drivebridge.records.audit;

import org.jspecify.annotations.NullMarked;
