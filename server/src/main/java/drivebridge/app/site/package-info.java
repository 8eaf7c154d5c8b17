/**
 * The archive of a whole site for a spare computer: writing it while the bridge runs, also on a
 * schedule, and restoring it.
 *
 * <p>May use: app.config, drive.familyfile, field.link.serial, front.{opcua.pki, opcua.settings,
 * profibus.setup, users, web}, gateway.{journal, model}, records.{audit, history.store},
 * support.{files, input, time, yaml}.
 */
@NullMarked
package drivebridge.app.site;

import org.jspecify.annotations.NullMarked;
