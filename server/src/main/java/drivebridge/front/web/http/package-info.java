/**
 * Requests and responses, and who may ask what.
 *
 * <p>May use: front.web.login, gateway, gateway.model, support.{input, time}.
 */
@NullMarked
package drivebridge.front.web.http;

import org.jspecify.annotations.NullMarked;
