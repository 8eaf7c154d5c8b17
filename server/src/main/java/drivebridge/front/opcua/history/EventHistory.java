package drivebridge.front.opcua.history;

import static java.util.Objects.requireNonNull;

import drivebridge.front.opcua.encoding.EncodedSize;
import drivebridge.front.opcua.events.EventFilters;
import drivebridge.front.opcua.events.EventNode;
import drivebridge.front.opcua.limits.Limits;
import drivebridge.records.alarms.Condition;
import drivebridge.records.history.store.HistoryView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.events.EventContentFilter;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEvent;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEventFieldList;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails2;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.jspecify.annotations.Nullable;

/** The past events of one drive's alarms, or with a null {@code drive} those of all. */
record EventHistory(@Nullable String drive, Function<Condition, EventNode> nodes)
    implements HistorySource {
  /** In bytes: all the usual fields, with the longest comment. */
  static final int LARGE_EVENT = 5000;

  @Override
  public Pages begin(Ask ask, int index) throws UaException {
    if (!(ask.details() instanceof ReadEventDetails details)
        || details instanceof ReadEventDetails2) {
      throw new UaException(StatusCodes.Bad_HistoryOperationUnsupported);
    }
    var filters = new EventFilters(ask.session().getServer(), ask.session());
    EventFilter filter = requireNonNull(ask.filter());
    if (!filters.valid(filter)) {
      throw new UaException(StatusCodes.Bad_EventFilterInvalid);
    }
    TimeDomain domain =
        TimeDomain.of(details.getStartTime(), details.getEndTime(), details.getNumValuesPerNode());
    return pages(domain, filters, filter);
  }

  private Pages pages(TimeDomain domain, EventFilters filters, EventFilter filter) {
    return new Pages() {
      private HistoryView.@Nullable Event position;
      private long returned;

      @Override
      public Page next(HistoryView view, int room) throws UaException {
        domain.requireIn(view);
        SimpleAttributeOperand[] select = requireNonNull(filter.getSelectClauses());
        int limit = domain.limit(Limits.HISTORY_EVENTS, returned);
        long bytes = (long) room * BYTES_PER_VALUE;
        List<HistoryView.Event> candidates =
            view.events(drive, domain.span(), position, Limits.HISTORY_EVENTS);
        List<HistoryEventFieldList> page = new ArrayList<>();
        boolean last = candidates.size() < Limits.HISTORY_EVENTS;
        for (HistoryView.Event event : candidates) {
          Condition condition = event.condition();
          EventNode node = condition == null ? null : nodes.apply(condition);
          if (node != null && EventContentFilter.evaluate(filters, filter.getWhereClause(), node)) {
            var fields =
                new HistoryEventFieldList(EventContentFilter.select(filters, select, node));
            bytes -= EncodedSize.of(filters.server(), fields);
            if (page.size() == limit || (bytes < 0 && !page.isEmpty())) {
              last = false;
              break;
            }
            page.add(fields);
          }
          position = event;
        }
        returned += page.size();
        return new Page(
            new HistoryEvent(page.toArray(HistoryEventFieldList[]::new)),
            last && returned == 0,
            last || returned == domain.total());
      }
    };
  }
}
