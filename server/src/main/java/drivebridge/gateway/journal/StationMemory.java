package drivebridge.gateway.journal;

import drivebridge.gateway.module.Pkw;
import java.util.List;

/**
 * What a station's PLC has had done or has set through PKW, and will not ask for again.
 *
 * @param writes one for each drive that the station has stood for while its PLC held the request
 * @param ran whether its last control word through PKW was a run
 * @param selection the numbers that a PROFIdrive station's PD1-PD4 show; empty if never set
 */
public record StationMemory(List<Write> writes, boolean ran, List<Integer> selection, Age age) {
  /** Whether {@code writes} can be relied on to have the write that the PLC holds. */
  public enum Age {
    CURRENT,
    /** Another computer may have done any write since. */
    FROM_ARCHIVE
  }

  /** A write that the PLC may still be holding, and the drive that it went to. */
  public record Write(Place place, Pkw request, Pkw response) {}

  static final StationMemory BLANK = new StationMemory(List.of(), false, List.of(), Age.CURRENT);

  StationMemory with(List<Write> next) {
    return new StationMemory(next, ran, selection, age);
  }
}
