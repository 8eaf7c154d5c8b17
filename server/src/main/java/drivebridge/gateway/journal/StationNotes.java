package drivebridge.gateway.journal;

import drivebridge.gateway.module.Pkw;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** One PROFIBUS station's part of the journal. Thread-safe. */
public record StationNotes(Journal journal, int address) {
  public StationMemory now() {
    return journal.station(address);
  }

  /** {@code storable} says whether a PKW write may outlast the process, and not just a reload. */
  public void change(UnaryOperator<StationMemory> change, Predicate<Pkw> storable) {
    journal.changeStation(address, change, storable);
  }
}
