package drivebridge.tools.client;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.StatusWord;
import drivebridge.drive.writeorder.Difference;
import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.support.input.UserText;
import drivebridge.tools.backup.RemoteDrive;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;

/** One drive of a running bridge, through a session of its own. */
public final class BridgeDrive implements RemoteDrive, AutoCloseable {
  private static final int TRIES = 3;

  /**
   * For each parameter of a restore: far more than its writing and its put-back take on a full
   * line.
   */
  private static final long PATIENCE_MS = 20_000;

  private static final long PROGRESS_EVERY_MS = 200;

  private final BridgeSession session;
  private final OpcUaClient client;
  private final String name;
  private final Family family;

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
      throw new IOException(
          "The bridge is of another version than this command. Use its own 'params'.");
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

  public DriveIdentity identity() {
    return new DriveIdentity(this);
  }

  /** Its parameter record, as it stands now. */
  public RemoteRecord record() throws IOException {
    return RemoteRecord.of(this);
  }

  /** Nothing if the drive lacks the register. */
  public OptionalInt readWord(int register) throws IOException {
    CallMethodResult result = call("Pkw", "ReadParameter", ushort(register));
    if (result.getStatusCode().isGood()) {
      return OptionalInt.of(
          ((UShort) requireNonNull(requireNonNull(result.getOutputArguments())[0].value()))
              .intValue());
    } else if (result.getStatusCode().value() == StatusCodes.Bad_NotFound) {
      return OptionalInt.empty();
    }
    throw new IOException(
        "%s could not be read. %s"
            .formatted(family.code(register), explain(result.getStatusCode())));
  }

  @Override
  public Optional<ApprovedSet> known() throws IOException {
    return record().versions().approved(family);
  }

  @Override
  public boolean atRest() throws IOException {
    DataValue state = values(List.of(node("Status.State"))).get(0);
    if (!state.statusCode().isGood()) {
      throw new IOException(explain(state.statusCode()));
    }
    return Objects.equals(state.value().value(), StatusWord.State.STOPPED.ordinal());
  }

  @Override
  public Map<Parameter, Double> read(List<Parameter> parameters) throws IOException {
    Map<Parameter, Double> read = new LinkedHashMap<>();
    List<DataValue> values = values(parameters.stream().map(this::node).toList());
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      if (parameter.isRaw()) {
        readWord(parameter.address()).ifPresent(word -> read.put(parameter, (double) word));
        continue;
      }
      DataValue value = values.get(i);
      // One damaged frame must not end a backup.
      for (int tries = 1;
          tries < TRIES
              && !hasWord(value)
              && value.statusCode().value() != StatusCodes.Bad_NotFound;
          tries++) {
        value = values(List.of(node(parameter))).get(0);
      }
      if (hasWord(value) && value.value().value() instanceof Double number) {
        read.put(parameter, number);
      } else if (value.statusCode().value() != StatusCodes.Bad_NotFound) {
        throw new IOException(
            "%s could not be read. %s"
                .formatted(parameter.safeCode(), explain(value.statusCode())));
      }
    }
    return read;
  }

  /** One that is plainly Uncertain is the drive's word all the same, and its row is in doubt. */
  private static boolean hasWord(DataValue value) {
    return value.statusCode().isGood() || value.statusCode().equals(StatusCode.UNCERTAIN);
  }

  @Override
  public String fault() throws IOException {
    List<DataValue> fault = values(List.of(node("Status.FaultCode"), node("Status.FaultText")));
    return fault.get(0).value().value() instanceof UShort code && code.intValue() != 0
        ? String.valueOf(fault.get(1).value().value())
        : "";
  }

  @Override
  public Block readBlock(int address, int count) throws IOException {
    CallMethodResult result = call("Pkw", "ReadBlock", ushort(address), ushort(count));
    if (result.getStatusCode().isGood()
        && requireNonNull(result.getOutputArguments())[0].value() instanceof UShort[] words) {
      return new Block(Block.Result.FOUND, Stream.of(words).map(UShort::intValue).toList());
    }
    return new Block(
        switch (Statuses.name(result.getStatusCode())) {
          case "Bad_NotFound" -> Block.Result.MISSING;
          case "Bad_OutOfRange" -> Block.Result.REFUSED;
          case "Bad_InvalidState" -> Block.Result.KEPT_BACK;
          case "Bad_Timeout", "Bad_DeviceFailure", "Bad_TooManyOperations" ->
              Block.Result.UNANSWERED;
          case "Bad_NoCommunication" -> {
            // A drive that is lost ends it here. Otherwise only a read before this one has failed.
            var unused = atRest();
            yield Block.Result.UNANSWERED;
          }
          default -> throw new IOException(explain(result.getStatusCode()));
        },
        List.of());
  }

  CallMethodResult call(String object, String method, Object... arguments) throws IOException {
    try {
      return send(object, method, arguments);
    } catch (UaException e) {
      throw new IOException(gone(e), e);
    }
  }

  /** For a call that may take longer than the session's own time-out. */
  CallMethodResult callWithin(long milliseconds, String object, String method, Object... arguments)
      throws IOException {
    try {
      RequestHeader header =
          client.newRequestHeader(client.getSession().getAuthenticationToken(), uint(milliseconds));
      var request =
          new CallRequest(header, new CallMethodRequest[] {request(object, method, arguments)});
      return requireNonNull(((CallResponse) client.sendRequest(request)).getResults())[0];
    } catch (UaException e) {
      throw new IOException(gone(e), e);
    }
  }

  private CallMethodResult send(String object, String method, Object... arguments)
      throws UaException {
    return requireNonNull(client.call(List.of(request(object, method, arguments))).getResults())[0];
  }

  private CallMethodRequest request(String object, String method, Object... arguments) {
    return new CallMethodRequest(
        node(object),
        node(object + "." + method),
        Stream.of(arguments).map(Variant::of).toArray(Variant[]::new));
  }

  /** Of a variable that is always good. */
  Object value(String member) throws IOException {
    Object value = values(List.of(node(member))).get(0).value().value();
    if (value == null) {
      throw new IOException("The bridge is of another version than this command. Use its own.");
    }
    return value;
  }

  @Override
  public void write(Parameter parameter, double value) throws IOException {
    StatusCode result;
    try {
      result =
          parameter.isRaw()
              ? send("Pkw", "WriteParameter", ushort(parameter.address()), ushort((int) value))
                  .getStatusCode()
              : client
                  .writeValues(
                      List.of(node(parameter)), List.of(DataValue.valueOnly(Variant.of(value))))
                  .get(0);
    } catch (UaException e) {
      throw new IOException(
          "%s may or may not have been written. %s".formatted(parameter.safeCode(), gone(e)), e);
    }
    if (result.value() == StatusCodes.Bad_Timeout) {
      throw new IOException(
          "%s may or may not have been written. %s"
              .formatted(parameter.safeCode(), explain(result)));
    } else if (!result.isGood()) {
      throw new IOException(
          "%s was not written. %s".formatted(parameter.safeCode(), explain(result)));
    }
  }

  @Override
  public List<Restored> restore(List<Difference> writes, IntConsumer progress) throws IOException {
    var call =
        new CallMethodRequest(
            node("Parameters"),
            node("Parameters.Restore"),
            new Variant[] {
              Variant.of(
                  writes.stream()
                      .map(write -> write.parameter().safeCode())
                      .toArray(String[]::new)),
              Variant.of(writes.stream().map(Difference::wanted).toArray(Double[]::new))
            });
    long before = parameterWrites();
    CallMethodResult result;
    try {
      RequestHeader header =
          client.newRequestHeader(
              client.getSession().getAuthenticationToken(),
              uint(PATIENCE_MS * (1 + writes.size())));
      var answer = client.sendRequestAsync(new CallRequest(header, new CallMethodRequest[] {call}));
      while (answer.copy().completeOnTimeout(null, PROGRESS_EVERY_MS, TimeUnit.MILLISECONDS).join()
          == null) {
        progress.accept((int) (parameterWrites() - before));
      }
      result = requireNonNull(((CallResponse) answer.join()).getResults())[0];
    } catch (UaException | CompletionException | IOException e) {
      throw new IOException(
          "The bridge no longer answers. It writes all of the restore or puts it back, also after a restart. 'params diff' shows which.",
          e);
    }
    if (result.getStatusCode().isBad()) {
      throw new IOException(
          result.getStatusCode().value() == StatusCodes.Bad_InvalidState
              ? "Nothing was written. %s is running, or an earlier recipe or restore has still to be put back. Its alarms say which."
                  .formatted(name)
              : "The restore has failed. " + explain(result.getStatusCode()));
    }
    List<Restored> all = new ArrayList<>();
    for (StatusCode each :
        (StatusCode[]) requireNonNull(requireNonNull(result.getOutputArguments())[0].value())) {
      all.add(restored(each));
    }
    return all;
  }

  private Restored restored(StatusCode status) throws IOException {
    if (status.isGood()) {
      return new Restored(
          status.value() == StatusCodes.Good_DataIgnored
              ? Restored.Holds.ITS_OWN
              : Restored.Holds.WANTED,
          "");
    }
    return new Restored(
        status.isUncertain() || status.value() == StatusCodes.Bad_Timeout
            ? Restored.Holds.CHANGED
            : Restored.Holds.OLD,
        status.isUncertain() || status.value() == StatusCodes.Bad_OperationAbandoned
            ? ""
            : explain(status));
  }

  private long parameterWrites() throws IOException {
    return values(List.of(node("Diagnostics.ParameterWrites"))).get(0).value().value()
            instanceof Number count
        ? count.longValue()
        : 0;
  }

  public void giveUpPutBack() throws IOException {
    StatusCode result = call("Parameters", "GiveUpPutBack").getStatusCode();
    if (!result.isGood()) {
      throw new IOException(
          result.value() == StatusCodes.Bad_InvalidState
              ? name + " has nothing to be put back."
              : explain(result));
    }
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

  String explain(StatusCode status) throws IOException {
    String code = Statuses.name(status);
    return switch (code) {
          case "Bad_UserAccessDenied" ->
              "That needs the engineer's role, with no limit that bars it. Log in with --user";
          case "Bad_NotWritable", "Bad_NotExecutable" ->
              "The parameter is read-only, or the drive has 'readOnly: true' in the configuration";
          case "Bad_Locked" -> "Another client holds the drive's lock";

          case "Bad_NotFound" -> "The drive does not have it";
          case "Bad_OutOfRange" -> "The drive refuses the value as out of range";
          case "Bad_InvalidState" ->
              "The drive cannot do that now: it is running, or its parameters are locked";
          case "Bad_NoCommunication", "Bad_Timeout" -> name + " does not answer the bridge";
          case "Bad_DeviceFailure" -> "The drive does not hold what it was given";
          case "Bad_ConfigurationError" ->
              identity()
                  .doubt()
                  .orElse(
                      "It holds a value that its row in the catalogue calls impossible. Correct the row, or write the word with --raw");
          case "Bad_WaitingForInitialData" -> name + " is still being checked. Try again";
          case "Bad_Shutdown" -> "The bridge is shutting down";
          default -> "Try again";
        }
        + " ("
        + code
        + ").";
  }

  private NodeId node(Parameter parameter) {
    return node("Parameters." + parameter.nodeName());
  }

  private NodeId node(String member) {
    return new NodeId(session.namespace, name + "." + member);
  }
}
