package drivebridge.gateway.journal;

import drivebridge.gateway.control.Duty;
import drivebridge.gateway.control.Owed;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.module.UserParameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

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
   * @param drives those of the configuration, of which the journal may know nothing yet
   * @return what a person should know of what is dropped
   */
  public static List<String> rewriteIn(Path folder, List<DriveSettings> drives) throws IOException {
    return remarks(JournalFile.rewriteIn(folder, stored -> of(stored, drives)));
  }

  /** Someone may have stopped any motor since, so a run that a PLC holds needs a new edge. */
  public static JournalContents of(JournalContents stored, List<DriveSettings> drives) {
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
    Map<String, JournalContents.ClientSetting> settings = new TreeMap<>(stored.userParameters());
    settings.replaceAll((name, setting) -> archived(setting));
    Map<Integer, StationMemory> stations = new TreeMap<>(stored.stations());
    drives.stream()
        .flatMap(drive -> Stream.ofNullable(drive.station()))
        .forEach(station -> stations.putIfAbsent(station.address(), StationMemory.BLANK));
    stations.replaceAll(
        (address, old) ->
            new StationMemory(
                old.writes(), false, old.selection(), StationMemory.Age.FROM_ARCHIVE));
    return new JournalContents(
        List.copyOf(debts.values()),
        settings,
        stations,
        stored.known(),
        stored.beingReplaced(),
        drives.stream().map(DriveSettings::name).toList());
  }

  /** A client may have set others since. What only chooses the words to read stays. */
  private static JournalContents.ClientSetting archived(JournalContents.ClientSetting setting) {
    UserParameters set = setting.set();
    UserParameters file = setting.configured();
    return remapsWords(setting)
        ? setting.outdated()
        : new JournalContents.ClientSetting(
            new UserParameters(
                set.dataInput(),
                set.dataOutput(),
                set.dState(),
                set.dinLen(),
                set.doutLen(),
                file.lossDpComTreat(),
                file.lossSpComTreat()),
            file,
            setting.family());
  }

  private static boolean remapsWords(JournalContents.ClientSetting setting) {
    return !setting.set().targets().equals(setting.configured().targets());
  }

  private static JournalContents.Debt bars(Place place, String family, boolean replacing) {
    return new JournalContents.Debt(place, family, new Owed(Duty.NONE, true, List.of(), replacing));
  }

  private static List<String> remarks(JournalContents stored) {
    List<String> remarks = new ArrayList<>();
    for (JournalContents.Debt debt : stored.drives()) {
      String drive = stored.nameAt(debt.place());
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
    stored
        .userParameters()
        .forEach(
            (name, setting) ->
                remarks.add(
                    name
                        + " had a client's user parameters at the backup. "
                        + (remapsWords(setting)
                            ? "Its process words are refused until UserParameters.Raw is written again."
                            : "What it does when a link is lost now follows the configuration.")));
    return remarks;
  }
}
