package drivebridge.gateway.journal;

import drivebridge.gateway.module.Pkw;
import java.util.List;

/**
 * What a station's PLC has had done or has set through PKW, and will not ask for again.
 *
 * @param request a write that the PLC may still be holding, or nothing
 * @param ran whether its last control word through PKW was a run
 * @param selection the numbers that a PROFIdrive station's PD1-PD4 show; empty if never set
 */
public record StationMemory(Pkw request, Pkw response, boolean ran, List<Integer> selection) {
  static final StationMemory BLANK = new StationMemory(Pkw.NOTHING, Pkw.NOTHING, false, List.of());

  public StationMemory done(Pkw write, Pkw answer) {
    return new StationMemory(write, answer, ran, selection);
  }

  public StationMemory ran(boolean run) {
    return new StationMemory(request, response, run, selection);
  }

  public StationMemory selecting(List<Integer> numbers) {
    return new StationMemory(request, response, ran, numbers);
  }
}
