/**
 * The sessions of those who have logged in on the page.
 *
 * <p>May use: front.users, gateway, gateway.model, support.{input, time}.
 */
@NullMarked
package drivebridge.front.web.login;

import org.jspecify.annotations.NullMarked;
