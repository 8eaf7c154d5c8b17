package drivebridge.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** A few hundred schedules, those that once failed, and proof that the referee can tell. */
class CampaignTest {
  private static final Path SOURCES = Path.of("src/main/java/drivebridge");
  private static final Logger PRODUCT = (Logger) LoggerFactory.getLogger("drivebridge");

  @BeforeAll
  static void quiet() {
    PRODUCT.setLevel(Level.OFF);
  }

  @AfterAll
  static void audible() {
    PRODUCT.setLevel(Level.INFO);
  }

  @Test
  void everyPromiseHoldsInFourHundredSchedules() {
    assertThat(LongStream.rangeClosed(1, 400)).allSatisfy(Schedule::run);
  }

  /** A seed tells the same story only for as long as {@link Schedule} draws the same numbers. */
  @ParameterizedTest
  @ValueSource(
      longs = {
        // A PLC's setpoint was sent again without a pause while the port was gone.
        19,
        223,
        340,
        375,
        401,
        593,
        595,
        624,
        711,
        719,
        891,
        945,
        // The simulator forged a neighbour's reply.
        11467,
        14874,
        31397,
        // An oversized reply was late too, and passed for a marker's.
        42070
      })
  void aScheduleThatOnceFailedHolds(long seed) {
    assertThatCode(() -> Schedule.run(seed)).doesNotThrowAnyException();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      a held run starts the motor      # gateway/PlcWords   # (edge || (everyCycle && !operatorStopped)) # true  # unasked start
      a stop is not kept               # gateway/StopKeeper # refused && status != Status.DRIVE_ERROR && state.stopped() # true # lost stop
      a lost controller stops nothing  # gateway/Authority  # return concerned && stop; # return false; # lost stop
      a late reply is taken            # modbus/ByLength    # outstanding(request.unit()).markerBefore(request, safe) # null # wrong value
      a silent drive is never lost     # gateway/Health     # FAILURES_UNTIL_LOST = 3 # FAILURES_UNTIL_LOST = 3000 # wrong value
      a held PKW write is repeated     # gateway/CyclicPkw  # request.id() == Pkw.READ && # '' # double write
      """)
  void theCampaignFailsWhenOneRuleIsBroken(
      String name, String file, String sound, String broken, String promise, @TempDir Path folder)
      throws Exception {
    String source = Files.readString(SOURCES.resolve(file + ".java"));
    assertThat(source).containsOnlyOnce(sound);
    Path mutant =
        Files.writeString(
            folder.resolve(Path.of(file + ".java").getFileName()), source.replace(sound, broken));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    classPath,
                    "-d",
                    folder.toString(),
                    mutant.toString()))
        .isZero();

    try (var product = new OwnClassesFirst(folder)) {
      Method run = product.loadClass(Schedule.class.getName()).getMethod("run", long.class);
      assertThatThrownBy(
              () -> {
                for (long seed = 1; seed <= 3000; seed++) {
                  run.invoke(null, seed);
                }
              })
          .cause()
          .hasMessageStartingWith(promise);
    }
  }

  /** The project's classes anew, with those of the folder in front. */
  private static final class OwnClassesFirst extends URLClassLoader {
    OwnClassesFirst(Path folder) throws IOException {
      super(
          new URL[] {
            folder.toUri().toURL(),
            Path.of("target/classes").toUri().toURL(),
            Path.of("target/test-classes").toUri().toURL()
          },
          CampaignTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null
          ? loaded
          : name.startsWith("drivebridge.") ? findClass(name) : super.loadClass(name, resolve);
    }
  }
}
