package drivebridge.front.opcua.history;

import drivebridge.records.history.store.HistoryView;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.jspecify.annotations.Nullable;

/** A node whose history can be read. */
interface HistorySource {
  /** On the wire: a number with its status and both timestamps, and a little to spare. */
  int BYTES_PER_VALUE = 32;

  /**
   * What a HistoryRead asks of each of its nodes.
   *
   * @param times those of an at-time read, converted once for all nodes
   * @param filter that of a read of events, likewise
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record Ask(
      Session session,
      HistoryReadDetails details,
      TimestampsToReturn timestamps,
      long[] times,
      @Nullable EventFilter filter,
      int nodes) {}

  /** {@code body} is a HistoryData or a HistoryEvent. */
  record Page(UaStructuredType body, boolean empty, boolean last) {}

  /** A read under way, which a continuation point stands for. */
  interface Pages {
    /** {@code room} is this node's share of the values that a response may hold. */
    Page next(HistoryView view, int room) throws UaException;
  }

  /** {@code index} is the node's place in the request. */
  Pages begin(Ask ask, int index) throws UaException;
}
