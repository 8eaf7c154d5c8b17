package drivebridge.opcua;

import drivebridge.gateway.DriveSettings;
import drivebridge.gateway.Point;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;

/** Binds the variables that follow the cycle, and says of each whether it has a history. */
final class PointNodes {
  private PointNodes() {}

  static void bind(Bindings bind, HistoryNodes history) {
    DriveSettings drive = bind.drive().settings();
    for (Point point : Point.of(drive.family())) {
      bind.variable(
          point.path(),
          snapshot ->
              point
                  .read()
                  .apply(snapshot)
                  .map(number -> VariableValue.of(point, drive.family(), number.doubleValue())));
      history.variable((UaVariableNode) bind.node(point.path()), drive, point);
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
                            + " Unconfirmed: its steps are assumed, so compare it with the keypad."));
              }
            });
  }
}
