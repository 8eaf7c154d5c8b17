/**
 * The bridge as a service of its operating system: systemd, SIGHUP, and the socket by which it is
 * asked to reload.
 *
 * <p>May use: files, posix, time.
 */
@NullMarked
package drivebridge.service;

import org.jspecify.annotations.NullMarked;
