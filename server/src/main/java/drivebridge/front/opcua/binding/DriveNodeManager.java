package drivebridge.front.opcua.binding;

import drivebridge.front.opcua.session.Sessions;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.UaNodeManager;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * Keeps the types, and makes a drive's nodes when Milo asks for them. Kept, they would take over a
 * megabyte for each drive.
 */
public final class DriveNodeManager extends UaNodeManager {
  private final ShownDrives drives;
  private final Sessions sessions;

  public DriveNodeManager(ShownDrives drives, Sessions sessions) {
    this.drives = drives;
    this.sessions = sessions;
  }

  @Override
  public boolean containsNode(NodeId id) {
    return drives.member(id) != null || super.containsNode(id);
  }

  @Override
  public Optional<UaNode> getNode(NodeId id) {
    DriveMember member = drives.member(id);
    return member == null ? super.getNode(id) : Optional.of(member.node(sessions));
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // only what is kept needs the lock
  public List<Reference> getReferences(NodeId id) {
    DriveMember member = drives.member(id);
    if (member == null) {
      return super.getReferences(id);
    }
    List<Reference> references = member.references();
    // Only the drive's own object is linked from folders.
    if (member.tail().isEmpty()) {
      references.addAll(super.getReferences(id));
    }
    return references;
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // as above
  public List<Reference> getReferences(NodeId id, Predicate<Reference> filter) {
    return drives.member(id) == null
        ? super.getReferences(id, filter)
        : getReferences(id).stream().filter(filter).toList();
  }
}
