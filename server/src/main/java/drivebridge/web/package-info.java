/** The status page, the metrics and the health check. All of it is read-only. */
@NullMarked
package drivebridge.web;

import org.jspecify.annotations.NullMarked;
