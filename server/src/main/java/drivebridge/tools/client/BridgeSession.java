package drivebridge.tools.client;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.ServedFamily;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/** A session with a running bridge. An {@link IOException} has a message for the user. */
public final class BridgeSession implements AutoCloseable {
  final OpcUaClient client;
  final UShort namespace;

  /** A plant has few families and many drives. */
  private final Map<List<String>, Family> families = new HashMap<>();

  private BridgeSession(OpcUaClient client, UShort namespace) {
    this.client = client;
    this.namespace = namespace;
  }

  public static BridgeSession open(Login login) throws IOException {
    OpcUaClient client = new Connection(login).open();
    UShort index = client.getNamespaceTable().getIndex(OpcUaSettings.DRIVES_NAMESPACE);
    if (index == null) {
      disconnect(client);
      throw new IOException("That server is not a drivebridge. Correct --url.");
    }
    return new BridgeSession(client, index);
  }

  /** It lasts as long as the session. Closing it closes that. */
  public BridgeDrive drive(String name) throws IOException {
    return new BridgeDrive(this, name);
  }

  public List<String> names() throws IOException {
    var browse =
        new BrowseDescription(
            new NodeId(namespace, OpcUaSettings.DRIVES_FOLDER),
            BrowseDirection.Forward,
            NodeIds.Organizes,
            false,
            uint(0),
            uint(BrowseResultMask.BrowseName.getValue()));
    List<String> names = new ArrayList<>();
    try {
      BrowseResult part = client.browse(browse);
      while (true) {
        Lists.ofNullable(part.getReferences())
            .forEach(drive -> names.add(UserText.printable(drive.getBrowseName().name())));
        if (part.getContinuationPoint().isNullOrEmpty()) {
          return names;
        }
        part =
            requireNonNull(
                client.browseNext(false, List.of(part.getContinuationPoint())).getResults())[0];
      }
    } catch (UaException e) {
      throw new IOException(BridgeDrive.gone(e), e);
    }
  }

  Family family(String definition, String catalogue) {
    return families.computeIfAbsent(
        List.of(definition, catalogue), any -> ServedFamily.of(definition, catalogue));
  }

  @Override
  public void close() {
    disconnect(client);
  }

  private static void disconnect(OpcUaClient client) {
    client
        .disconnectAsync()
        .completeOnTimeout(client, 2, TimeUnit.SECONDS)
        .exceptionally(gone -> client)
        .join();
  }
}
