package drivebridge.front.opcua.subscriptions;

import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.items.BaseMonitoredItem;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/** What our two kinds of monitored item show that Milo's do not. */
interface TriggeringItem {
  /** The items that it triggers, without making a map for none. */
  Map<UInteger, BaseMonitoredItem<?>> links();
}
