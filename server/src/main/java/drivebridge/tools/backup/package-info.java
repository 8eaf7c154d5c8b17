/**
 * Backs a drive's parameters up, compares them and restores them, through a running bridge.
 *
 * <p>May use: drive.{family, familyfile, words, writeorder}, gateway.model, records.parameters,
 * support.{files, input}.
 */
@NullMarked
package drivebridge.tools.backup;

import org.jspecify.annotations.NullMarked;
