/**
 * The bridge as a service of its operating system: systemd, a Windows service, SIGHUP, and the
 * socket by which it is asked to reload.
 *
 * <p>May use: app.launch, support.{files, input, posix, time, windows}.
 */
@NullMarked
package drivebridge.app.service;

import org.jspecify.annotations.NullMarked;
