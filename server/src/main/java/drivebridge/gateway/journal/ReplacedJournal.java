package drivebridge.gateway.journal;

import drivebridge.support.files.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The journal of a site whose place a restored one takes. Unlike the archive's, its debts are due
 * now, so they pass to the successor as at any restart.
 */
public final class ReplacedJournal {
  private ReplacedJournal() {}

  /**
   * Between data folders that no bridge uses. The first is not changed. An {@link IOException} has
   * a message for the user.
   *
   * @return what a person should know
   */
  public static List<String> carry(Path from, Path to) throws IOException {
    Optional<JournalContents> found = JournalFile.peekIn(from);
    if (found.isEmpty()) {
      return Files.exists(from.resolve(DataFolder.JOURNAL))
          ? List.of(
              "The journal in %s is damaged, so a stop that it owed is lost. Look at the motors."
                  .formatted(from))
          : List.of();
    }
    JournalContents replaced = found.get();
    var unused = JournalFile.rewriteIn(to, restored -> merged(restored, replaced));
    return replaced.drives().stream()
        .filter(JournalContents.Debt::sends)
        .map(
            debt ->
                "%s is still owed a stop or a put-back by the site that was here. The bridge sees to that once it has a drive at %s."
                    .formatted(replaced.nameAt(debt.place()), debt.place()))
        .toList();
  }

  private static JournalContents merged(JournalContents restored, JournalContents replaced) {
    List<JournalContents.Debt> due =
        replaced.drives().stream()
            .filter(debt -> debt.sends() || debt.owed().replacing())
            .map(
                debt ->
                    new JournalContents.Debt(
                        debt.place(), debt.family(), debt.owed().withHeldRunBarred()))
            .toList();
    // Whether a stop may go blind depends on what has last answered there.
    List<KnownDrive> owed =
        replaced.known().stream()
            .filter(drive -> due.stream().anyMatch(debt -> debt.place().equals(drive.place())))
            .toList();
    return new JournalContents(
        overlaid(restored.drives(), due, JournalContents.Debt::place),
        restored.userParameters(),
        restored.stations(),
        overlaid(restored.known(), owed, KnownDrive::place),
        overlaid(restored.beingReplaced(), replaced.beingReplaced(), name -> name),
        restored.heldRunBarred());
  }

  private static <T> List<T> overlaid(List<T> older, List<T> newer, Function<T, Object> key) {
    List<Object> taken = newer.stream().map(key).toList();
    return Stream.concat(
            older.stream().filter(each -> !taken.contains(key.apply(each))), newer.stream())
        .toList();
  }
}
