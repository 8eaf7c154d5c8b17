package drivebridge.app.site;

import drivebridge.support.files.AtomicFile;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts one site in the place of another. The configuration leaves first and comes last, so that no
 * bridge can start on half a site.
 *
 * @param names what makes up a site in the folder, with the configuration
 */
record SiteSwap(Path folder, List<String> names, String configuration, Mover mover) {
  /** Renames a file or a folder. */
  interface Mover {
    void move(Path from, Path to) throws IOException;
  }

  /** The swap has failed, and so has undoing it. The message is for the user. */
  static final class HalfDone extends IOException {
    private static final long serialVersionUID = 1;

    HalfDone(String message, IOException cause) {
      super(message, cause);
    }
  }

  private record Move(Path from, Path to) {}

  List<String> inTheWay() {
    return presentIn(folder).toList();
  }

  /** Returns where the earlier site now is. After a failure it is back, unless {@link HalfDone}. */
  Optional<Path> bringIn(Path draft) throws IOException {
    Optional<Path> aside =
        inTheWay().isEmpty()
            ? Optional.empty()
            : Optional.of(Files.createTempDirectory(folder, "before-restore-"));
    aside.ifPresent(made -> AtomicFile.giveToOwnerOf(folder, made));
    Comparator<String> configurationLast = Comparator.comparing(configuration::equals);
    List<Move> moves =
        Stream.concat(
                aside.stream().flatMap(to -> moves(folder, to, configurationLast.reversed())),
                moves(draft, folder, configurationLast))
            .toList();
    Deque<Move> done = new ArrayDeque<>();
    try {
      for (Move move : moves) {
        move(move.from(), move.to());
        done.push(move);
      }
    } catch (IOException e) {
      undo(done, aside, e);
      throw e;
    }
    return aside;
  }

  private void undo(Deque<Move> done, Optional<Path> aside, IOException cause) throws HalfDone {
    try {
      for (Move move : done) {
        move(move.to(), move.from());
      }
    } catch (IOException e) {
      throw new HalfDone(
          "The restore into %s has failed half-way (%s), so no bridge can start there. %s"
              .formatted(
                  folder,
                  UserText.oneLine(String.valueOf(cause.getMessage())),
                  aside
                      .map("Move what is in %s back, and then restore again."::formatted)
                      .orElse("Restore again, with --replace.")),
          e);
    }
    aside.ifPresent(empty -> empty.toFile().delete());
  }

  private Stream<Move> moves(Path from, Path to, Comparator<String> order) {
    return presentIn(from)
        .sorted(order)
        .map(name -> new Move(from.resolve(name), to.resolve(name)));
  }

  /** A power cut must not change the order. */
  private void move(Path from, Path to) throws IOException {
    mover.move(from, to);
    AtomicFile.syncFolder(folder);
  }

  private Stream<String> presentIn(Path parent) {
    return names.stream()
        .filter(name -> Files.exists(parent.resolve(name), LinkOption.NOFOLLOW_LINKS));
  }
}
