/**
 * The bridge as a service of its operating system: systemd, SIGHUP, and the socket by which it is
 * asked to reload.
 *
 * <p>May use: support.{files, posix, time}.
 */
@NullMarked
package drivebridge.app.service;

import org.jspecify.annotations.NullMarked;
