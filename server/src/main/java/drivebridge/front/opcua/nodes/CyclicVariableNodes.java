package drivebridge.front.opcua.nodes;

import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.DriveKind;
import drivebridge.front.opcua.encoding.VariableValue;
import drivebridge.front.opcua.history.HistoryNodes;
import drivebridge.gateway.snapshot.CyclicVariable;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;

/** Binds the variables that follow the cycle, and says of each whether it has a history. */
final class CyclicVariableNodes {
  private CyclicVariableNodes() {}

  static void bind(Bindings bind, HistoryNodes history) {
    DriveKind drive = bind.kind();
    for (CyclicVariable variable : CyclicVariable.of(drive.family())) {
      bind.variable(
          variable.path(),
          snapshot ->
              variable
                  .read()
                  .apply(snapshot)
                  .map(number -> VariableValue.of(variable, drive.family(), number.doubleValue())));
      history.markVariable(bind.model(), (UaVariableNode) bind.node(variable.path()));
      bind.recorded(variable);
    }
    drive
        .family()
        .monitors()
        .forEach(
            (quantity, monitor) -> {
              if (monitor.assumed()) {
                UaNode node = bind.node("Status." + quantity.label());
                node.setDescription(
                    LocalizedText.english(
                        node.getDescription().text()
                            + " Its steps are assumed, so it is Uncertain until you have compared it with the keypad and run 'drive confirm --steps'."));
              }
            });
  }
}
