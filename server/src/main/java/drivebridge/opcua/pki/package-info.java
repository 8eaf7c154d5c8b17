/**
 * Certificates: the server's own, and those that it trusts. Each IOException is worded for users.
 */
@NullMarked
package drivebridge.opcua.pki;

import org.jspecify.annotations.NullMarked;
