/**
 * What the page shows of the present, which is pushed to each browser as it changes.
 *
 * <p>May use: drive.{family, profidrive, words}, field.familycheck, front.{mqtt, mqtt.publish,
 * web.http, web.login, web.work}, gateway, gateway.{model, module, snapshot, traffic, variables},
 * records.{alarms, counters, history, parameters, trips}, support.{input, notice, time}.
 */
@NullMarked
package drivebridge.front.web.live;

import org.jspecify.annotations.NullMarked;
