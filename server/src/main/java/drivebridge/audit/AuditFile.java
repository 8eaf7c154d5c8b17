package drivebridge.audit;

import ch.qos.logback.core.ContextBase;
import ch.qos.logback.core.encoder.EchoEncoder;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.RollingPolicyBase;
import ch.qos.logback.core.rolling.RolloverFailure;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.status.Status;
import ch.qos.logback.core.status.StatusListener;
import ch.qos.logback.core.util.Duration;
import ch.qos.logback.core.util.FileSize;
import drivebridge.files.AtomicFile;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;

/** The audit trail as JSON lines, rotated by Logback. Used by one thread. */
final class AuditFile implements AutoCloseable {
  static final long FILE_SIZE = 10 * FileSize.MB_COEFFICIENT;

  private static final Logger LOG = LoggerFactory.getLogger(AuditFile.class);
  private static final int OLDER_FILES = 9;

  // In pure ASCII, no character of a client's can end a line or steer a terminal.
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private final RollingFileAppender<String> appender = new RollingFileAppender<>();
  private boolean reported;

  AuditFile(Path data, long fileSize) throws IOException {
    Path file = file(data, 0);
    var context = new ContextBase();
    var rolling = new Numbered(data);
    rolling.setContext(context);
    rolling.setParent(appender);

    var trigger = new SizeBasedTriggeringPolicy<String>();
    trigger.setContext(context);
    trigger.setMaxFileSize(new FileSize(fileSize));
    trigger.setCheckIncrement(Duration.buildByMilliseconds(0));
    appender.setContext(context);
    appender.setName("audit");
    appender.setFile(file.toString());
    appender.setEncoder(new EchoEncoder<>());
    appender.setRollingPolicy(rolling);
    appender.setTriggeringPolicy(trigger);
    rolling.start();
    trigger.start();
    if (prepare(file)) {
      appender.start();
    }
    if (!appender.isStarted()) {
      throw new IOException(
          "Cannot write the audit trail to %s. Let this user write there, or set 'data' to another folder."
              .formatted(file));
    }
    context
        .getStatusManager()
        .add(
            (StatusListener)
                status -> {
                  if (status.getLevel() == Status.ERROR && !reported) {
                    LOG.error(
                        "Cannot write to {}, so audit entries are being lost. Check the disk.",
                        file);
                  }
                  reported =
                      status.getLevel() == Status.ERROR
                          || (reported && !status.getMessage().startsWith("Recovered"));
                });
  }

  /** {@code simulated}: whether its drive is. */
  void write(AuditEntry entry, boolean simulated) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), line)) {
      json.writeStartObject();
      entry
          .fields()
          .forEach(
              (name, value) -> {
                json.writeName(name);
                if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                  json.writeNumber(number.toString());
                } else {
                  json.writeString(value.toString());
                }
              });
      if (simulated) {
        json.writeBooleanProperty("simulated", true);
      }
      json.writeEndObject();
    }
    appender.doAppend(line.toString());
  }

  @Override
  public void close() {
    appender.stop();
  }

  /** Logback's own policy reads the path as a pattern, and so fails on a folder with a % in it. */
  private static final class Numbered extends RollingPolicyBase {
    private final Path data;

    Numbered(Path data) {
      this.data = data;
    }

    @Override
    public void rollover() {
      try {
        for (int age = OLDER_FILES - 1; age >= 0; age--) {
          if (Files.exists(file(data, age))) {
            Files.move(file(data, age), file(data, age + 1), StandardCopyOption.REPLACE_EXISTING);
          }
        }
        AtomicFile.prepare(file(data, 0));
      } catch (IOException e) {
        throw new RolloverFailure("cannot rotate the audit trail", e);
      }
    }

    @Override
    public String getActiveFileName() {
      return file(data, 0).toString();
    }
  }

  private static boolean prepare(Path file) {
    try {
      AtomicFile.prepare(file);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static Path file(Path data, int age) {
    return data.resolve(age == 0 ? "audit.jsonl" : "audit." + age + ".jsonl");
  }
}
