package drivebridge.front.opcua.nodes;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.encoding.VariableValue;
import drivebridge.front.opcua.history.HistoryNodes;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;

/** Binds the rows of {@link Variables} that a kind of drive has. */
final class VariableNodes {
  private VariableNodes() {}

  static void bind(Bindings bind, HistoryNodes history) {
    Family family = bind.kind().family();
    for (Variable variable : Variables.ALL) {
      if (!variable.presence().on(family, bind.kind().onBus())) {
        continue;
      }
      Function<Number, Object> typed =
          number -> VariableValue.of(variable, family, number.doubleValue());
      bind.variable(variable.path(), now -> variable.read().apply(now).map(typed));
      if (variable.recorded()) {
        history.markVariable(bind.model(), (UaVariableNode) bind.node(variable.path()));
        bind.recorded(variable);
      }
      if (variable.type() instanceof Variable.Analog analog) {
        Monitor monitor = family.monitor(analog.quantity());
        bind.constant(
            variable.path() + ".EURange", new Range(monitor.range().low(), monitor.range().high()));
        if (monitor.assumed()) {
          bind.node(variable.path())
              .setDescription(
                  LocalizedText.english(
                      variable.description()
                          + " Its steps are assumed, so it is Uncertain until you have compared it with the keypad and run 'drive confirm --steps'."));
        }
      }
    }
  }
}
