package drivebridge.opcua;

import drivebridge.history.Archive;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;

/** A node whose history can be read. */
interface HistorySource {
  /**
   * What a HistoryRead asks of each of its nodes.
   *
   * @param times those of an at-time read, converted once for all nodes
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record Ask(
      Session session,
      HistoryReadDetails details,
      TimestampsToReturn timestamps,
      long[] times,
      int nodes) {}

  /** {@code body} is a HistoryData or a HistoryEvent. */
  record Page(UaStructuredType body, boolean empty, boolean last) {}

  /** A read under way, which a continuation point stands for. */
  interface Pages {
    /** {@code room} is this node's share of the values that a response may hold. */
    Page next(Archive archive, int room) throws UaException;
  }

  /** {@code index} is the node's place in the request. */
  Pages begin(Ask ask, int index) throws UaException;
}
