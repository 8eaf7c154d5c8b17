package drivebridge.front.opcua.binding;

import drivebridge.gateway.ServedDrive;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** The drives that clients see, and which of their members a NodeId names. Thread-safe. */
public final class ShownDrives {
  /** Beyond this, a browse of a type such as PropertyType could take the whole heap. */
  static final int MOST_REFERENCES_FROM_OUTSIDE = 50_000;

  private record Shown(ServedDrive drive, DriveLayout layout, long order) {}

  private final Map<String, Shown> shown = new ConcurrentHashMap<>();
  private final AtomicLong arrivals = new AtomicLong();

  void show(ServedDrive drive, DriveLayout layout) {
    shown.put(drive.settings().name(), new Shown(drive, layout, arrivals.incrementAndGet()));
  }

  void hide(ServedDrive drive) {
    shown.remove(drive.settings().name());
  }

  public @Nullable DriveMember member(NodeId id) {
    DriveMember named = named(id);
    return named != null && named.layout().nodes().has(named.tail()) ? named : null;
  }

  /**
   * The references from a node outside the drives, such as a type, to their members. None if they
   * are too many.
   */
  public List<Reference> referencesFrom(NodeId outside) {
    long count =
        shown.values().stream()
            .mapToLong(each -> each.layout().nodes().countReferencesFrom(outside))
            .sum();
    List<Reference> references = new ArrayList<>();
    if (count > 0 && count <= MOST_REFERENCES_FROM_OUTSIDE) {
      for (Shown each :
          shown.values().stream().sorted(Comparator.comparingLong(Shown::order)).toList()) {
        references.addAll(
            each.layout().nodes().referencesFrom(outside, each.drive().settings().name()));
      }
    }
    return references;
  }

  /** A member of the drive that the path begins with, even if the rest is misspelt. */
  @Nullable DriveMember named(NodeId id) {
    if (!(id.getIdentifier() instanceof String path)) {
      return null;
    }
    int dot = path.indexOf('.');
    Shown found = shown.get(dot < 0 ? path : path.substring(0, dot));
    return found == null || !found.layout().nodes().namespace().equals(id.getNamespaceIndex())
        ? null
        : new DriveMember(id, found.drive(), found.layout(), dot < 0 ? "" : path.substring(dot));
  }
}
