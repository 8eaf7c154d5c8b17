package drivebridge.front.opcua.history;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.front.opcua.encoding.VariableValue;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.variables.Variable;
import drivebridge.records.history.queries.Aggregate;
import drivebridge.records.history.queries.AggregateSettings;
import drivebridge.records.history.queries.AtTimeQuery;
import drivebridge.records.history.queries.ProcessedQuery;
import drivebridge.records.history.queries.Query;
import drivebridge.records.history.queries.RawQuery;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.Series;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleFunction;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadAtTimeDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/** A variable's history: raw, at given times, or processed. */
record ValueHistory(DriveSettings drive, Variable variable) implements HistorySource {
  static final Map<NodeId, Aggregate> AGGREGATES =
      Map.ofEntries(
          Map.entry(NodeIds.AggregateFunction_Interpolative, Aggregate.INTERPOLATIVE),
          Map.entry(NodeIds.AggregateFunction_Average, Aggregate.AVERAGE),
          Map.entry(NodeIds.AggregateFunction_TimeAverage, Aggregate.TIME_AVERAGE),
          Map.entry(NodeIds.AggregateFunction_TimeAverage2, Aggregate.TIME_AVERAGE_2),
          Map.entry(NodeIds.AggregateFunction_Minimum, Aggregate.MINIMUM),
          Map.entry(NodeIds.AggregateFunction_Maximum, Aggregate.MAXIMUM),
          Map.entry(NodeIds.AggregateFunction_Minimum2, Aggregate.MINIMUM_2),
          Map.entry(NodeIds.AggregateFunction_Maximum2, Aggregate.MAXIMUM_2),
          Map.entry(NodeIds.AggregateFunction_Count, Aggregate.COUNT),
          Map.entry(NodeIds.AggregateFunction_Start, Aggregate.START),
          Map.entry(NodeIds.AggregateFunction_End, Aggregate.END),
          Map.entry(
              NodeIds.AggregateFunction_DurationInStateZero, Aggregate.DURATION_IN_STATE_ZERO),
          Map.entry(
              NodeIds.AggregateFunction_DurationInStateNonZero,
              Aggregate.DURATION_IN_STATE_NON_ZERO));

  private static final TimeDomain UNLIMITED =
      new TimeDomain(TimeSpan.from(0, true), Long.MAX_VALUE, Long.MAX_VALUE);

  @Override
  public Pages begin(Ask ask, int index) throws UaException {
    if (ask.timestamps() == TimestampsToReturn.Neither) {
      throw new UaException(StatusCodes.Bad_TimestampsToReturnInvalid);
    } else if (ask.details() instanceof ReadRawModifiedDetails raw && !raw.getIsReadModified()) {
      TimeDomain domain =
          TimeDomain.of(raw.getStartTime(), raw.getEndTime(), raw.getNumValuesPerNode());
      Pages pages =
          pages(new RawQuery(domain.span(), raw.getReturnBounds()), domain, ask, this::value);
      return (view, room) -> {
        domain.requireIn(view);
        return pages.next(view, room);
      };
    } else if (ask.details() instanceof ReadAtTimeDetails at) {
      return pages(
          new AtTimeQuery(ask.times(), at.getUseSimpleBounds()), UNLIMITED, ask, this::value);
    } else if (ask.details() instanceof ReadProcessedDetails processed) {
      List<NodeId> functions = Lists.ofNullable(processed.getAggregateType());
      // One aggregate is meant for all the nodes.
      if (functions.size() != ask.nodes() && functions.size() != 1) {
        throw new UaException(StatusCodes.Bad_AggregateListMismatch);
      }
      return processed(ask, processed, functions.get(index % functions.size()));
    }
    throw new UaException(StatusCodes.Bad_HistoryOperationUnsupported);
  }

  private Pages processed(Ask ask, ReadProcessedDetails details, NodeId function)
      throws UaException {
    Aggregate aggregate = AGGREGATES.get(function);
    if (aggregate == null
        || (variable.type() == Variable.Plain.FLAG && !aggregate.suitsFlags())
        || (variable.isText() && !aggregate.suitsTexts())) {
      throw new UaException(StatusCodes.Bad_AggregateNotSupported);
    }
    AggregateConfiguration given = details.getAggregateConfiguration();
    // Two zeros are no valid choice, but what a client sends that has made none.
    boolean unset =
        given.getPercentDataBad().intValue() == 0 && given.getPercentDataGood().intValue() == 0;
    AggregateSettings aggregateSettings =
        given.getUseServerCapabilitiesDefaults() || unset
            ? AggregateSettings.DEFAULTS
            : new AggregateSettings(
                given.getTreatUncertainAsBad(),
                given.getPercentDataBad().intValue(),
                given.getPercentDataGood().intValue());
    if (!aggregateSettings.valid()) {
      throw new UaException(StatusCodes.Bad_AggregateInvalidInputs);
    }
    TimeSpan span =
        TimeDomain.of(details.getStartTime(), details.getEndTime(), UInteger.MIN).span();
    double milliseconds = details.getProcessingInterval();
    if (span.start() == span.end() || !(milliseconds == 0 || milliseconds >= 1)) {
      throw new UaException(StatusCodes.Bad_InvalidArgument);
    }
    var query =
        new ProcessedQuery(
            span, Math.round(milliseconds * Ticks.SECOND / 1000), aggregate, aggregateSettings);
    return pages(
        query,
        UNLIMITED,
        ask,
        switch (aggregate) {
          case AVERAGE,
              TIME_AVERAGE,
              TIME_AVERAGE_2,
              DURATION_IN_STATE_ZERO,
              DURATION_IN_STATE_NON_ZERO ->
              Double::valueOf;
          case COUNT -> count -> Integer.valueOf((int) count);
          case INTERPOLATIVE, MINIMUM, MAXIMUM, MINIMUM_2, MAXIMUM_2, START, END -> this::value;
        });
  }

  private Object value(double number) {
    return VariableValue.of(variable, drive.family(), number);
  }

  private Pages pages(Query query, TimeDomain domain, Ask ask, DoubleFunction<Object> value) {
    TimestampsToReturn timestamps = ask.timestamps();
    AtomicLong returned = new AtomicLong();
    return (view, room) -> {
      // A text takes several times the bytes of a number.
      int share = variable.isText() ? Math.max(1, room / 5) : room;
      List<Sample> samples =
          query.next(
              view.reader(new Series(drive.name(), variable.path())),
              domain.limit(share, returned.get()));
      DataValue[] values =
          samples.stream()
              .map(sample -> dataValue(sample, value, timestamps))
              .toArray(DataValue[]::new);
      long all = returned.addAndGet(values.length);
      return new Page(new HistoryData(values), all == 0, query.done() || all == domain.total());
    };
  }

  /** The bridge itself stamps each value as it arrives, so the two timestamps are one. */
  private static DataValue dataValue(
      Sample sample, DoubleFunction<Object> value, TimestampsToReturn timestamps) {
    DateTime time = TimeDomain.dateTime(sample.time());
    return new DataValue(
        sample.quality().hasValue() ? Variant.of(value.apply(sample.value())) : Variant.NULL_VALUE,
        Statuses.code(sample),
        timestamps == TimestampsToReturn.Server ? null : time,
        timestamps == TimestampsToReturn.Source ? null : time);
  }
}
