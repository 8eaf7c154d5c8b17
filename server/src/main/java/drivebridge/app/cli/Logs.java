package drivebridge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sets the log up, as Logback's service. Reading that from XML would take a fifth of a short
 * command. It goes to standard error, since standard output is for results.
 */
public final class Logs extends ContextAwareBase implements Configurator {
  private static final Map<String, Level> LEVELS =
      Map.of(
          Logger.ROOT_LOGGER_NAME,
          Level.WARN,
          "drivebridge",
          Level.INFO,
          // It logs a stack trace for each endpoint that cannot bind; we report that in one line.
          "org.eclipse.milo.opcua.sdk.server.OpcUaServer",
          Level.ERROR);

  /**
   * These speak of each connection, check or attempt. What matters of that, the bridge reports
   * once.
   */
  private static final List<String> SILENT =
      List.of(
          "org.eclipse.milo.opcua.stack.core.util.validation",
          "org.eclipse.milo.opcua.stack.transport",
          "drivebridge.front.opcua.connection.TcpTransport",
          "org.sqlite",
          "com.hivemq",
          "io.undertow",
          "org.xnio");

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    String wanted = System.getenv("DRIVEBRIDGE_LOG");
    LEVELS.forEach((name, level) -> context.getLogger(name).setLevel(Level.toLevel(wanted, level)));
    SILENT.forEach(name -> context.getLogger(name).setLevel(Level.toLevel(wanted, Level.OFF)));
    var lines = new Lines();
    lines.start();
    // A terminal or pipe that nobody reads must not delay a line, so a full queue drops entries.
    var queued = new AsyncAppender();
    queued.setContext(context);
    queued.setNeverBlock(true);
    queued.setDiscardingThreshold(0);
    queued.setQueueSize(1024);
    queued.addAppender(lines);
    queued.start();
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(queued);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Writes what is still queued, and ends logging. */
  static void flush() {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
      context.stop();
    }
  }

  private static final class Lines extends AppenderBase<ILoggingEvent> {
    /** Libraries log clients' text too, which must not be able to start a line of its own. */
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    @Override
    protected void append(ILoggingEvent event) {
      String line =
          String.format(
              Locale.ROOT,
              "%tF %<tT.%<tL %-5s %s%n%s",
              event.getInstant().atZone(ZoneId.systemDefault()),
              event.getLevel(),
              BREAKS.matcher(event.getFormattedMessage()).replaceAll("?"),
              ThrowableProxyUtil.asString(event.getThrowableProxy()));
      System.err.writeBytes(line.getBytes(UTF_8));
      System.err.flush();
    }
  }
}
