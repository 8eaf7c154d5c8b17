/**
 * Backs a drive's parameters up, compares them and restores them, for a person at a terminal or on
 * the page.
 *
 * <p>May use: drive.{family, familyfile, words, writeorder}, gateway.{model, snapshot},
 * records.parameters, support.{files, input}.
 */
@NullMarked
package drivebridge.records.backup;

import org.jspecify.annotations.NullMarked;
