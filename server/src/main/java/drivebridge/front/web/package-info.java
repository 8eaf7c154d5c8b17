/**
 * The server of the page, the metrics and the health check, and the table of its routes.
 *
 * <p>May use: drive.words, front.{mqtt, mqtt.publish, opcua.pki, opcua.settings, users, web.admin,
 * web.http, web.live, web.login, web.past, web.work}, gateway, gateway.{model, snapshot,
 * variables}, records.{alarms, audit, counters, history, parameters}, support.{files, input,
 * notice, time}.
 */
@NullMarked
package drivebridge.front.web;

import org.jspecify.annotations.NullMarked;
