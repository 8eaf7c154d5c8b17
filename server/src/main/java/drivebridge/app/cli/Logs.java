package drivebridge.app.cli;

import ch.qos.logback.classic.LoggerContext;
import org.slf4j.LoggerFactory;

/** The log is written by a thread of its own, so that it cannot delay a line. */
final class Logs {
  private Logs() {}

  /** Writes what is still queued, and ends logging. */
  static void flush() {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
      context.stop();
    }
  }
}
