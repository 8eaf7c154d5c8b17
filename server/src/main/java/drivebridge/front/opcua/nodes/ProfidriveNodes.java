package drivebridge.front.opcua.nodes;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.profidrive.ParameterNumbers;
import drivebridge.front.opcua.binding.Bindings;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.ProfidriveStatus;
import drivebridge.gateway.snapshot.ProfidriveValues;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;

/** Binds the state and words of a station that speaks PROFIdrive. */
final class ProfidriveNodes {
  private ProfidriveNodes() {}

  static void bind(Bindings bind) {
    if (!bind.kind().profidrive()) {
      return;
    }
    bind.alwaysGood("Profibus.ProfidriveState", now -> of(now).status().state().ordinal());
    bind.alwaysGood("Profibus.CW", now -> ushort(of(now).control().bits()));
    bind.alwaysGood("Profibus.REF", now -> (short) of(now).reference());
    bind.alwaysGood("Profibus.SW", now -> ushort(of(now).status().bits()));
    bind.variable(
        "Profibus.ACT",
        now -> ProfidriveValues.actual(of(now).control(), now).map(Integer::shortValue));
    for (int word = 0; word < ParameterNumbers.FIRST_SELECTION.size(); word++) {
      int index = word;
      bind.variable(
          "Profibus.PD" + (word + 1),
          now ->
              ProfidriveValues.monitor(of(now).selection().get(index), now).map(Unsigned::ushort));
    }
  }

  private static ProfidriveStatus of(DriveSnapshot snapshot) {
    return requireNonNull(snapshot.module().profidrive());
  }
}
