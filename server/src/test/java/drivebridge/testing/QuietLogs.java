package drivebridge.testing;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ConfiguratorRank;
import ch.qos.logback.core.spi.ContextAwareBase;

/** Tests that care about the log capture it. A {@link Child} logs as the product does. */
@ConfiguratorRank(ConfiguratorRank.CUSTOM_TOP_PRIORITY)
public final class QuietLogs extends ContextAwareBase implements Configurator {
  static final String AS_THE_PRODUCT = "drivebridge.test.log";

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    if (Boolean.getBoolean(AS_THE_PRODUCT)) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    context.getLogger("drivebridge").setLevel(Level.INFO);
    context.getLogger("ROOT").setLevel(Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
