package drivebridge.gateway.journal;

import drivebridge.gateway.control.Duty;
import drivebridge.gateway.control.Owed;
import drivebridge.support.files.StoredJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes a journal fit for a spare computer, which may start from it weeks later. By then another
 * run has taken the place of the one that was watched, and a recipe has long ended. So it keeps
 * what only withholds a command, and nothing that would send one.
 */
public final class SpareJournal {
  private SpareJournal() {}

  /**
   * Changes the journal in a folder that no bridge uses. An {@link IOException} has a message for
   * the user.
   *
   * @return what a person should know of the drives that were owed something
   */
  public static List<String> rewriteIn(Path folder) throws IOException {
    StoredJson file = JournalFile.storeIn(folder);
    JournalContents stored = JournalFile.read(file);
    if (!file.write(of(stored))) {
      throw new IOException("cannot write in " + folder);
    }
    return remarks(stored);
  }

  /** Someone may have stopped any motor since, so a run that a PLC holds needs a new edge. */
  public static JournalContents of(JournalContents stored) {
    Map<Place, JournalContents.Debt> debts = new LinkedHashMap<>();
    stored
        .known()
        .forEach(drive -> debts.put(drive.place(), bars(drive.place(), drive.family(), false)));
    stored
        .drives()
        .forEach(
            debt ->
                debts.put(
                    debt.place(), bars(debt.place(), debt.family(), debt.owed().replacing())));
    // A write that a PLC still holds stays done, or doing it again could undo a later recipe.
    Map<Integer, StationMemory> stations = new TreeMap<>();
    stored
        .stations()
        .forEach(
            (address, old) ->
                stations.put(address, new StationMemory(old.writes(), false, old.selection())));
    return new JournalContents(
        List.copyOf(debts.values()),
        stored.userParameters(),
        stations,
        stored.known(),
        stored.beingReplaced());
  }

  private static JournalContents.Debt bars(Place place, String family, boolean replacing) {
    return new JournalContents.Debt(place, family, new Owed(Duty.NONE, true, List.of(), replacing));
  }

  private static List<String> remarks(JournalContents stored) {
    List<String> remarks = new ArrayList<>();
    for (JournalContents.Debt debt : stored.drives()) {
      String drive =
          stored.known().stream()
              .filter(known -> known.place().equals(debt.place()))
              .map(KnownDrive::name)
              .findAny()
              .orElse("The drive at " + debt.place());
      if (debt.owed().duty() != Duty.NONE) {
        remarks.add(
            drive
                + " may have been running at the backup. The bridge will not stop it unasked, so look at its motor.");
      }
      if (!debt.owed().putBack().isEmpty()) {
        remarks.add(
            drive
                + " had an unfinished recipe at the backup. Nothing is put back, so check its parameters before a start.");
      }
      if (debt.owed().replacing()) {
        remarks.add(
            drive
                + " was being replaced at the backup, so its starts are barred. If that is done, run 'drive replace' with --give-up.");
      }
    }
    return remarks;
  }
}
