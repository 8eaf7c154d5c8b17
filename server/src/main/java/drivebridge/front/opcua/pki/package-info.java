/**
 * Certificates: the server's own, and those that it trusts. Each IOException is worded for users.
 *
 * <p>May use: front.opcua.{encoding, settings}, support.{files, input, notice, time}.
 */
@NullMarked
package drivebridge.front.opcua.pki;

import org.jspecify.annotations.NullMarked;
