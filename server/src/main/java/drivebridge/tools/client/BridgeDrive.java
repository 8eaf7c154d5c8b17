package drivebridge.tools.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.StatusWord;
import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.ReplacementReport;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.records.backup.GatewayDrive;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.RecordLine;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.jspecify.annotations.Nullable;

/** One drive of a running bridge, through a session of its own. */
public final class BridgeDrive extends GatewayDrive implements AutoCloseable {

  /**
   * For each parameter of a restore: far more than its writing and its put-back take on a full
   * line.
   */
  private static final long PATIENCE_MS = 20_000;

  /** On a full line, the search for a new drive waits for many rounds of polls. */
  private static final long STEP_PATIENCE_MS = 900_000;

  private static final String OTHER_VERSION =
      "The bridge is of another version than this command. Use its own.";

  private final BridgeSession session;
  private final OpcUaClient client;
  private final String name;
  private final Family family;
  private final DriveRecord record = new DriveRecord();

  BridgeDrive(BridgeSession session, String name) throws IOException {
    this.session = session;
    client = session.client;
    this.name = Normalizer.normalize(name, Normalizer.Form.NFC);
    List<DataValue> facts = values(List.of(node("Model"), node("Catalogue"), node("Family")));
    if (!(facts.get(0).value().value() instanceof LocalizedText)) {
      throw new IOException(
          "The bridge has no drive named %s. It has: %s."
              .formatted(UserText.printable(name), String.join(", ", session.names())));
    }
    if (!(facts.get(1).value().value() instanceof String table)
        || !(facts.get(2).value().value() instanceof String definition)) {
      throw new IOException(OTHER_VERSION);
    }
    family = session.family(definition, table);
  }

  /** An {@link IOException} has a message for the user. */
  public static BridgeDrive connect(Login login, String name) throws IOException {
    BridgeSession session = BridgeSession.open(login);
    try {
      return session.drive(name);
    } catch (IOException e) {
      session.close();
      throw e;
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Family family() {
    return family;
  }

  @Override
  public DriveRecord record() throws IOException {
    var unused = checkedAt();
    return record.copy();
  }

  /**
   * Since when each approved parameter has been read; nothing if none is watched. It fetches the
   * versions that are new.
   */
  public Optional<Instant> checkedAt() throws IOException {
    while (true) {
      CallMethodResult result = call("Parameters", "ReadRecord", uint(record.nextNumber()));
      if (!result.getStatusCode().isGood()) {
        throw new IOException(
            "The bridge gives no parameter record. It may be of an older version. (%s)"
                .formatted(Statuses.name(result.getStatusCode())));
      }
      if (!(output(result, 0) instanceof String[] lines) || lines.length == 0) {
        return Optional.ofNullable((DateTime) output(result, 1))
            .filter(DateTime::isNotNull)
            .map(DateTime::getJavaInstant);
      }
      for (String line : lines) {
        record.add(
            RecordLine.parse(line)
                .map(RecordLine::version)
                .filter(record::takes)
                .orElseThrow(() -> new IOException(OTHER_VERSION)));
      }
    }
  }

  /** Empty if there is none. */
  public String startObstacle() throws IOException {
    return (String) value("Control.StartObstacle");
  }

  /** The machine's running hours and the present drive's, as a sentence. */
  public String runningHours() throws IOException {
    return String.format(
        Locale.ROOT,
        "The machine has run for %.1f h, and this drive for %.1f h.",
        (Double) value("OperationCounters.OperationDuration") / 3_600_000,
        (Double) value("Replacement.OperationDuration") / 3_600_000);
  }

  @Override
  public IdentityStatus.Shown identity() throws IOException {
    return IdentityStatus.Shown.values()[(Integer) value("Diagnostics.Identity")];
  }

  @Override
  protected String evidence() throws IOException {
    return (String) value("Diagnostics.Evidence");
  }

  @Override
  public String fault() throws IOException {
    List<DataValue> fault = values(List.of(node("Status.FaultCode"), node("Status.FaultText")));
    return fault.get(0).value().value() instanceof UShort code && code.intValue() != 0
        ? String.valueOf(fault.get(1).value().value())
        : "";
  }

  @Override
  protected Reading<StatusWord.State> state() throws IOException {
    return reading(values(List.of(node("Status.State"))).get(0))
        .map(state -> StatusWord.State.values()[(Integer) state]);
  }

  @Override
  protected List<Reading<Double>> askValues(List<Parameter> rows) throws IOException {
    return rows.isEmpty()
        ? List.of()
        : values(rows.stream().map(this::node).toList()).stream()
            .map(value -> reading(value).map(Double.class::cast))
            .toList();
  }

  @Override
  protected Outcome askWord(int register) throws IOException {
    return outcome(call("Pkw", "ReadParameter", ushort(register)));
  }

  @Override
  protected Reading<List<Integer>> askBlock(int address, int count) throws IOException {
    CallMethodResult result = call("Pkw", "ReadBlock", ushort(address), ushort(count));
    return new Reading<>(
        output(result, 0) instanceof UShort[] words
            ? Stream.of(words).map(UShort::intValue).toList()
            : null,
        status(result.getStatusCode()),
        Instant.EPOCH);
  }

  @Override
  protected Status askWrite(Parameter parameter, double value) throws IOException {
    try {
      return status(
          parameter.isRaw()
              ? call("Pkw", "WriteParameter", ushort(parameter.address()), ushort((int) value))
                  .getStatusCode()
              : client
                  .writeValues(
                      List.of(node(parameter)), List.of(DataValue.valueOnly(Variant.of(value))))
                  .get(0));
    } catch (UaException e) {
      throw new IOException(gone(e), e);
    }
  }

  @Override
  protected CompletableFuture<RecipeResult> askRestore(List<String> codes, List<Double> values)
      throws IOException {
    return send(
            PATIENCE_MS * (1 + codes.size()),
            "Parameters",
            "Restore",
            codes.toArray(String[]::new),
            values.toArray(Double[]::new))
        .thenApply(
            result ->
                output(result, 0) instanceof StatusCode[] items && items.length > 0
                    ? RecipeResult.of(Stream.of(items).map(Statuses::item).toList())
                    : RecipeResult.withoutItems(status(result.getStatusCode())));
  }

  @Override
  protected long parameterWrites() throws IOException {
    return values(List.of(node("Diagnostics.ParameterWrites"))).get(0).value().value()
            instanceof Number count
        ? count.longValue()
        : 0;
  }

  @Override
  protected Outcome askApproval(ApprovedSet set) throws IOException {
    return outcome(
        call(
            "Parameters",
            "ApproveWords",
            words(set.words().keySet()),
            words(set.words().values()),
            ushort(set.blockLength()),
            words(set.leftToRecipes()),
            words(set.ignored())));
  }

  @Override
  protected ReplacementReport askStep(ReplacementStep step, String found) throws IOException {
    Object[] arguments = step == ReplacementStep.CONNECT ? new Object[] {found} : new Object[0];
    CallMethodResult result = await(send(STEP_PATIENCE_MS, "Replacement", step.method, arguments));
    return new ReplacementReport(
        status(result.getStatusCode()), output(result, 0) instanceof String text ? text : "");
  }

  @Override
  protected Status askGiveUp() throws IOException {
    return status(call("Parameters", "GiveUpPutBack").getStatusCode());
  }

  @Override
  protected Status askConfirm(boolean steps) throws IOException {
    return status(call("Diagnostics", "Confirm", steps).getStatusCode());
  }

  @Override
  protected String footnote(Status refusal) {
    return (refusal == Status.ACCESS_DENIED ? ". Log in with --user" : "")
        + " ("
        + Statuses.name(Statuses.code(refusal))
        + ")";
  }

  @Override
  public void close() {
    session.close();
  }

  private List<DataValue> values(List<NodeId> nodes) throws IOException {
    try {
      return client.readValues(0, TimestampsToReturn.Neither, nodes);
    } catch (UaException e) {
      throw new IOException(gone(e), e);
    }
  }

  static String gone(UaException failure) {
    return "The bridge no longer answers (" + Statuses.name(failure.getStatusCode()) + ").";
  }

  /** Of a variable that is always good. */
  private Object value(String member) throws IOException {
    Object value = values(List.of(node(member))).get(0).value().value();
    if (value == null) {
      throw new IOException(OTHER_VERSION);
    }
    return value;
  }

  private CallMethodResult call(String object, String method, Object... arguments)
      throws IOException {
    return await(
        send(client.getConfig().getRequestTimeout().longValue(), object, method, arguments));
  }

  private CompletableFuture<CallMethodResult> send(
      long timeoutMs, String object, String method, Object... arguments) throws IOException {
    var call =
        new CallMethodRequest(
            node(object),
            node(object + "." + method),
            Stream.of(arguments).map(Variant::of).toArray(Variant[]::new));
    try {
      RequestHeader header =
          client.newRequestHeader(client.getSession().getAuthenticationToken(), uint(timeoutMs));
      return client
          .sendRequestAsync(new CallRequest(header, new CallMethodRequest[] {call}))
          .thenApply(response -> requireNonNull(((CallResponse) response).getResults())[0]);
    } catch (UaException e) {
      throw new IOException(gone(e), e);
    }
  }

  private static CallMethodResult await(CompletableFuture<CallMethodResult> call)
      throws IOException {
    try {
      return call.join();
    } catch (CompletionException e) {
      throw new IOException(gone(UaException.extract(e).orElseGet(() -> new UaException(e))), e);
    }
  }

  /** A call that is Bad has none. */
  private static @Nullable Object output(CallMethodResult result, int index) {
    Variant[] outputs = requireNonNullElse(result.getOutputArguments(), new Variant[0]);
    return index < outputs.length ? outputs[index].value() : null;
  }

  private static Outcome outcome(CallMethodResult result) {
    return new Outcome(
        status(result.getStatusCode()),
        output(result, 0) instanceof Number number ? number.intValue() : 0,
        0,
        null);
  }

  private static Reading<Object> reading(DataValue value) {
    return new Reading<>(value.value().value(), status(value.statusCode()), Instant.EPOCH);
  }

  /** A code that the gateway never gives is a refusal by the server before it, which may pass. */
  private static Status status(StatusCode code) {
    return Statuses.of(code).orElse(Status.BUSY);
  }

  private static UShort[] words(Collection<Integer> numbers) {
    return numbers.stream().map(Unsigned::ushort).toArray(UShort[]::new);
  }

  private NodeId node(Parameter parameter) {
    return node("Parameters." + parameter.nodeName());
  }

  private NodeId node(String member) {
    return new NodeId(session.namespace, name + "." + member);
  }
}
