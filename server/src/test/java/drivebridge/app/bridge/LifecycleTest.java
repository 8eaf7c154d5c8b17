package drivebridge.app.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LifecycleTest {
  private final Lifecycle lifecycle = new Lifecycle();
  private final List<String> done = new ArrayList<>();

  @Test
  void partsStartInOrderAndStopOnceInReverse() throws IOException {
    add("a");
    lifecycle.onStop(() -> done.add("stop b"));
    lifecycle.onStart(() -> done.add("start c"));
    add("d");
    lifecycle.start();
    lifecycle.stop();
    lifecycle.stop();
    assertThat(done).containsExactly("start a", "start c", "start d", "stop d", "stop b", "stop a");
  }

  @Test
  void aFailedStartStopsWhatHasBegun() {
    add("a");
    lifecycle.add(
        () -> {
          throw new IOException("taken");
        },
        () -> done.add("stop b"));
    add("c");
    assertThatThrownBy(lifecycle::start).hasMessage("taken");
    assertThat(done).containsExactly("start a", "stop b", "stop a");
  }

  @Test
  void aStopDoesNotWaitForAStartAndNothingStartsAfterIt() throws IOException {
    add("a");
    lifecycle.add(
        () -> CompletableFuture.runAsync(lifecycle::stop).join(), () -> done.add("stop b"));
    add("c");
    lifecycle.start();
    assertThat(done).containsExactly("start a", "stop b", "stop a");
  }

  private void add(String name) {
    lifecycle.add(() -> done.add("start " + name), () -> done.add("stop " + name));
  }
}
