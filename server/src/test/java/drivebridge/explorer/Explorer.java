package drivebridge.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.control.Policy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Visits every state that the rules of control can reach in a plant, breadth first, so that a
 * broken promise comes with its shortest story.
 */
public final class Explorer {
  private static final List<String> KEYS = List.of("continue", "LossDPComTreat=0", "every-cycle");

  private record Step(World before, Move move) {}

  /** What has been visited. */
  public record Count(int worlds, int machineStates) {
    @Override
    public String toString() {
      return "%d states, with %d of the machine".formatted(worlds, machineStates);
    }
  }

  private Explorer() {}

  /**
   * Throws an {@link AssertionError} that starts with the promise that was broken.
   *
   * @param plant topics of {@link Move}, and those of {@link #KEYS} that are set
   */
  public static Count run(String plant) {
    List<String> words = List.of(plant.split(" +"));
    List<Move> moves =
        Move.all().stream()
            .filter(
                move -> move.topic() == Move.Topic.BASICS || words.contains(move.topic().name()))
            .toList();
    assertThat(words)
        .isSubsetOf(
            Stream.concat(KEYS.stream(), Stream.of(Move.Topic.values()).map(Enum::name)).toList());
    World first =
        Play.first(
            new Policy(
                !words.contains("continue"),
                !words.contains("LossDPComTreat=0"),
                words.contains("every-cycle"),
                false,
                words.contains(Move.Topic.BASE_BLOCK.name())));
    Map<World, Step> reached = new HashMap<>();
    Deque<World> open = new ArrayDeque<>(List.of(first));
    reached.put(first, new Step(null, null));
    for (World world = open.poll(); world != null; world = open.poll()) {
      for (Move move : moves) {
        try {
          if (move.possible().test(world)) {
            var play = new Play(world);
            move.play().accept(play);
            World next = play.end();
            if (!next.equals(world) && reached.putIfAbsent(next, new Step(world, move)) == null) {
              new Play(next).requireOwedStopDone();
              open.add(next);
            }
          }
        } catch (Play.Violation broken) {
          throw new AssertionError(
              broken.getMessage() + ": " + story(new Step(world, move), reached));
        }
      }
    }
    return new Count(
        reached.size(), (int) reached.keySet().stream().map(World::state).distinct().count());
  }

  /**
   * Prints each plant's count or story, and returns the exit status. The tests' own JVM has no
   * optimising compiler, and takes five times as long to compare records.
   */
  static int inOwnProcess(String... plants) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xms1g",
                "-Xmx4g",
                "-cp",
                System.getProperty("java.class.path"),
                Explorer.class.getName()));
    command.addAll(List.of(plants));
    Process explorer = new ProcessBuilder(command).redirectErrorStream(true).start();
    explorer.inputReader(UTF_8).lines().forEach(System.out::println);
    return explorer.waitFor();
  }

  public static void main(String[] plants) {
    for (String plant : plants) {
      System.out.printf("%s: %s%n", plant, run(plant));
    }
  }

  private static String story(Step last, Map<World, Step> reached) {
    Deque<String> moves = new ArrayDeque<>();
    for (Step step = last; step.move() != null; step = reached.get(step.before())) {
      moves.push(step.move().text());
    }
    return String.join("; ", moves);
  }
}
