package drivebridge.support.input;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what is wrong in a user's files, so that one run names all of it. */
public final class Findings {
  private static final int MOST_SHOWN = 50;
  private static final int MOST_FAULTS = 500;

  private final List<InputException> faults = new ArrayList<>();

  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> guessedFiles = new HashSet<>();

  /** The file cannot be used. */
  public void fault(InputException fault) {
    // A file with so many is the wrong file, and is refused at once.
    if (faults.size() < MOST_FAULTS) {
      faults.add(fault);
    } else {
      requireNoFault();
    }
  }

  /** It may well be meant. */
  public void note(FileLine place, String text) {
    notes.add(place + ": " + text);
  }

  /** Only the first of a file is kept. */
  void noteEncoding(FileLine place, String text) {
    if (guessedFiles.add(place.file())) {
      note(place, text);
    }
  }

  /** Returns whether the work has ended without a fault. */
  public boolean attempt(Runnable work) {
    try {
      work.run();
      return true;
    } catch (InputException e) {
      fault(e);
      return false;
    }
  }

  /** Throws one exception that names every fault. */
  public void requireNoFault() {
    if (!faults.isEmpty()) {
      throw new InputException(
          new FileLine(faults.get(0).file, faults.get(0).line), messages(faults));
    }
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  private static String messages(List<InputException> found) {
    Comparator<InputException> byFile = Comparator.comparing(each -> each.file);
    List<String> all =
        found.stream()
            .sorted(byFile.thenComparingInt(each -> each.line))
            .map(each -> String.valueOf(each.getMessage()))
            .distinct()
            .toList();
    String shown = all.stream().limit(MOST_SHOWN).collect(joining("\n"));
    int more = all.size() - MOST_SHOWN;
    return more > 0 ? shown + "\nThere are at least " + more + " more faults." : shown;
  }
}
