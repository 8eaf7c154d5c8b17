package drivebridge.gateway.journal;

import drivebridge.gateway.journal.StationMemory.Write;
import drivebridge.gateway.module.Pkw;
import java.util.List;

/** The journal's part for one PROFIBUS station, whose drive is at that place. Thread-safe. */
public record StationNotes(Journal journal, int address, Place place) {
  public StationMemory now() {
    return journal.station(address);
  }

  /** What this drive has had of the PLC's request. Both parts are zeros if nothing. */
  public Write write() {
    return now().writes().stream()
        .filter(write -> write.place().equals(place))
        .findAny()
        .orElse(new Write(place, Pkw.NOTHING, Pkw.NOTHING));
  }

  /** {@code lasting}: whether it is to outlast the process, and not just a reload. */
  public void written(Pkw request, Pkw response, boolean lasting) {
    journal.noteWrite(address, new Write(place, request, response), lasting);
  }

  /** The PLC holds this request now, so every other one is over. */
  public void holds(Pkw request) {
    journal.forgetWrites(address, write -> !write.request().equals(request));
  }

  /** The PLC has let go of whatever write it held under another computer. */
  public void caughtUp() {
    journal.changeStation(
        address,
        old ->
            new StationMemory(old.writes(), old.ran(), old.selection(), StationMemory.Age.CURRENT));
  }

  public void withdrawn() {
    journal.forgetWrites(address, write -> write.place().equals(place));
  }

  public void ran(boolean run) {
    journal.changeStation(
        address, old -> new StationMemory(old.writes(), run, old.selection(), old.age()));
  }

  public void selected(List<Integer> numbers) {
    journal.changeStation(
        address, old -> new StationMemory(old.writes(), old.ran(), numbers, old.age()));
  }
}
