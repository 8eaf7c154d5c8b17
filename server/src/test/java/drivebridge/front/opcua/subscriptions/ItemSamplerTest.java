package drivebridge.front.opcua.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.gateway.model.Reading;
import drivebridge.testing.VirtualClock;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.junit.jupiter.api.Test;

/** Sampling intervals, in virtual time. */
class ItemSamplerTest {
  private final VirtualClock clock = new VirtualClock();
  private final List<String> reports = new ArrayList<>();
  private long sequence;

  private ItemSampler feed(double samplingInterval, String indexRange) {
    Object item =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {DataItem.class},
            (self, method, args) ->
                switch (method.getName()) {
                  case "getSamplingInterval" -> samplingInterval;
                  case "getReadValueId" ->
                      new ReadValueId(NodeId.NULL_VALUE, uint(13), indexRange, null);
                  default ->
                      reports.add(
                          ((DataValue) args[0]).value().value() + "@" + clock.nanos() / 1_000_000);
                });
    return new ItemSampler(
        (DataItem) item,
        (task, delay) -> {
          clock.after(delay, task);
          return new CompletableFuture<>();
        },
        clock);
  }

  /** Offers each value, one every 70 ms. */
  private void poll(ItemSampler sampler, Object... values) {
    for (Object value : values) {
      sampler.offer(sequence++, Reading.good(value, clock.now()));
      clock.advance(70);
    }
  }

  @Test
  void intervalZeroPassesEverySample() {
    poll(feed(0, null), 1, 2, 2);
    assertThat(reports).containsExactly("1@0", "2@70", "2@140");
  }

  @Test
  void changesWithinAnIntervalCollapseToTheNewestAndTheLastIsNotLost() {
    poll(feed(200, null), 1, 2, 3, 4, 5);
    clock.advance(1000);
    assertThat(reports).containsExactly("1@0", "3@200", "5@400");
  }

  @Test
  void aChangeAfterAQuietSpellGoesOutAtOnce() {
    poll(feed(200, null), 1, 1, 1, 1, 2);
    assertThat(reports).containsExactly("1@0", "1@210", "2@280");
  }

  @Test
  void neitherAnOlderSnapshotNorAClosedFeedReports() {
    ItemSampler sampler = feed(100, null);
    poll(sampler, 1);
    sampler.offer(-1, Reading.good(0, clock.now()));
    clock.advance(1000);
    poll(sampler, 2);
    sampler.offer(sequence, Reading.good(3, clock.now()));
    sampler.close();
    clock.advance(1000);
    assertThat(reports).containsExactly("1@0", "2@1070");
  }

  @Test
  void anIndexRangeSelectsAPart() {
    poll(feed(0, "0:1"), "EF: external fault");
    assertThat(reports).containsExactly("EF@0");
  }
}
