package drivebridge.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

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
import org.slf4j.LoggerFactory;

/** A few hundred schedules, and proof that the referee can tell. */
class CampaignIT {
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

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      2083  # a gateway puts the polls off, and then unanswered stops fill the line
      5826  # a drive ignores the stop of a reload while another is under way
      26173 # a drive misses a stop behind a slow gateway, and then answers its polls
          248143 # a neighbour has work between a keypad stop and a changed run word of the PLC
          406071 # so many replies are late that every length of a marker is in doubt
          606999 # a whole line behind a gateway comes back, with a kept stop for its second drive
      """)
  void everyPromiseHoldsWhen(long seed, String story) {
    assertThatCode(() -> Schedule.run(seed)).as(story).doesNotThrowAnyException();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      a held run starts the motor     # gateway/plc/RunEdgeRule           # (edge || (everyCycle && !operatorStopped)) # true  # unasked start # 2
      a stop is not kept              # gateway/control/StopKeeper        # refused && status != Status.DRIVE_ERROR && !status.unanswered() && state.stopped() # true # lost stop # 38
      a lost controller stops nothing # gateway/control/ControlAuthority  # return concerned && stop; # return false; # lost stop # 1
      a late reply is taken           # modbus/ReplyLengthMatcher         # outstanding(request.unit()).markerBefore(request, safe) # null # wrong value # 170
      a silent drive is never lost    # gateway/state/LinkMonitor         # FAILURES_UNTIL_LOST = 3 # FAILURES_UNTIL_LOST = 3000 # wrong value # 33
      a held PKW write is repeated    # gateway/plc/CyclicPkw             # request.id() == Pkw.READ && # '' # double write # 19
      an older setpoint is sent       # gateway/control/WritePrecedence   # last.askedAt() > writer.askedAt() # false # not in force # 100
      an older direction is sent      # gateway/control/Command           # word.starts() || word.direction() != ControlWord.Direction.NONE # false # not in force # 560
      a stop waits for another line   # gateway/requests/ClientRequest    # parts.forEach(LineInbox::offer); # \
        var turn = java.util.concurrent.CompletableFuture.completedFuture(drivebridge.gateway.model.Outcome.good(0)); \
        for (var part : parts.entrySet()) { \
          turn = turn.thenCompose(any -> { part.getKey().offer(part.getValue()); return part.getValue().get(0).answer; }); \
        } # late stop # 30
      a reset stops a sound motor     # gateway/control/CommandDispatcher # Registers.faultNumber(fault.value()) != 0 # true # stop without a cause # 2
      a refusal stops the motor       # gateway/state/DriveState          # boolean refusalStopsMotor() { # boolean refusalStopsMotor() { return false; } boolean unused() { # stop without a cause # 2
      an ignored stop is Good         # gateway/control/StopKeeper        # acknowledged.addAll(waiting); # tell(waiting, Outcome.good(0)); # lost stop # 177
      a reload takes a running motor # gateway/model/RemovalObstacle # compareTo(MAY_RESTART) > 0 # false # lost stop # 48
          a start passes a removal # gateway/control/CommandDispatcher # held || stops # stops # lost stop # 82
          a feed forgets a loss # mqtt/PublishedDrive # online() == wasOnline # true # wrong value in the feed # 5
          a feed keeps a number back # mqtt/PublishedDrive # return send(changes); # return List.of(); # wrong value in the feed # 5
          a held start is fresh # gateway/requests/SenderClock      # at = now - Math.max(0, delay - resolution()); # '' # unasked start # 134
      """)
  void theCampaignFailsWhenOneRuleIsBroken(
      String name,
      String file,
      String sound,
      String broken,
      String promise,
      long hint,
      @TempDir Path folder)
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
      // Any seed will do. The search begins at one that has told before, which saves minutes.
      assertThat(
              LongStream.range(0, 1500)
                  .anyMatch(step -> failure(run, hint + step).startsWith(promise)))
          .isTrue();
    }
  }

  private static String failure(Method run, long seed) {
    Throwable thrown = catchThrowable(() -> run.invoke(null, seed));
    return thrown == null ? "" : thrown.getCause().getMessage();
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
          CampaignIT.class.getClassLoader());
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
