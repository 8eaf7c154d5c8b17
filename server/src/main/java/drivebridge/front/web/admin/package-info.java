/**
 * Users, waiting clients and reloads, for the page.
 *
 * <p>May use: front.{opcua.pki, users, web.http, web.login, web.work}, gateway, gateway.model,
 * support.input.
 */
@NullMarked
package drivebridge.front.web.admin;

import org.jspecify.annotations.NullMarked;
