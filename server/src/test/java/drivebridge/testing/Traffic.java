package drivebridge.testing;

import static java.util.stream.Collectors.joining;

import drivebridge.field.link.Bytes;
import drivebridge.field.sim.SimulatedLine.Exchange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Records what crosses a simulated line. Thread-safe. */
public final class Traffic implements Consumer<Exchange> {
  private final List<Exchange> exchanges = Collections.synchronizedList(new ArrayList<>());

  public static boolean isWrite(Bytes message) {
    return message.at(1) != 3;
  }

  public static boolean isPoll(Bytes message) {
    return !isWrite(message) && message.wordAt(2) == 0x2100 && message.wordAt(4) >= 5;
  }

  /** Such as "read 2100x5", "2000=0001" or "2000=0012,1388". */
  public static String describe(Bytes message) {
    if (!isWrite(message)) {
      return "read %04X".formatted(message.wordAt(2))
          + (message.wordAt(4) == 1 ? "" : "x" + message.wordAt(4));
    }
    return message.from(message.at(1) == 6 ? 4 : 7).words().stream()
        .map("%04X"::formatted)
        .collect(joining(",", "%04X=".formatted(message.wordAt(2)), ""));
  }

  @Override
  public void accept(Exchange exchange) {
    exchanges.add(exchange);
  }

  public List<Exchange> all() {
    return List.copyOf(exchanges);
  }

  public List<Exchange> matching(Predicate<Bytes> message) {
    return all().stream().filter(exchange -> message.test(exchange.message())).toList();
  }

  public List<String> requests() {
    return all().stream().map(exchange -> describe(exchange.message())).toList();
  }

  public List<String> writes() {
    return requests().stream().filter(request -> request.contains("=")).toList();
  }

  public void clear() {
    exchanges.clear();
  }
}
