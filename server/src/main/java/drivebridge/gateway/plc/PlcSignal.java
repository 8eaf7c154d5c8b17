package drivebridge.gateway.plc;

import drivebridge.gateway.model.Controller;
import drivebridge.gateway.module.StationStatus;
import drivebridge.gateway.module.UserParameters;
import java.util.List;

/** What a bus adapter tells the gateway of its PLC. Signals take effect in the order given. */
public sealed interface PlcSignal {
  /**
   * The PLC exchanges data under these user parameters, until {@link Gone}. The adapter loses the
   * controller when the PLC stops or the exchange is suspended, and resumes with a new one.
   */
  record Exchange(Controller controller, UserParameters parameters) implements PlcSignal {}

  /**
   * The process words that the PLC's program has just sent. Never zeros that the bus made.
   *
   * @param at the earliest time at which they can have come
   * @param zerosLasted whether the exchange began with {@link FirstZeros} that have lasted
   */
  record Words(List<Integer> values, long at, boolean zerosLasted) implements PlcSignal {}

  /** The numbers that a PROFIdrive station's PD1-PD4 now show. */
  record Select(List<Integer> numbers) implements PlcSignal {}

  /** The PLC has left the exchange, and its controller has been lost. */
  record Gone() implements PlcSignal {}

  /** How the station is doing, for clients to see. */
  record Show(StationStatus status) implements PlcSignal {}
}
