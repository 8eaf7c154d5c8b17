/**
 * What the bridge observes, as entries of the audit trail, and the query for all its entries.
 *
 * <p>May use: gateway, gateway.{model, snapshot}, records.{alarms, audit}, support.{input, time}.
 */
@NullMarked
package drivebridge.records.timeline;

import org.jspecify.annotations.NullMarked;
