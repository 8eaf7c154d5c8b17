package drivebridge.gateway.journal;

import drivebridge.gateway.module.Pkw;
import java.util.List;

/** The journal's part for one PROFIBUS station, whose drive is at that place. Thread-safe. */
public record StationNotes(Journal journal, int address, Place place) {
  /** Without a write that went to another drive. */
  public StationMemory now() {
    StationMemory all = journal.station(address);
    return all.write().place().equals(place) ? all : all.with(StationMemory.Write.NONE);
  }

  /** {@code lasting}: whether it is to outlast the process, and not just a reload. */
  public void written(Pkw request, Pkw response, boolean lasting) {
    journal.noteWrite(address, new StationMemory.Write(place, request, response), lasting);
  }

  public void withdrawn() {
    journal.noteWrite(address, StationMemory.Write.NONE, true);
  }

  public void ran(boolean run) {
    journal.changeStation(address, old -> new StationMemory(old.write(), run, old.selection()));
  }

  public void selected(List<Integer> numbers) {
    journal.changeStation(address, old -> new StationMemory(old.write(), old.ran(), numbers));
  }
}
