package drivebridge.front.opcua.nodes;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.words.Registers;
import drivebridge.field.link.Bytes;
import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.DriveLayout;
import drivebridge.front.opcua.binding.MethodResult;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.DriveSnapshot.Module;
import drivebridge.gateway.variables.Variables;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;
import org.jspecify.annotations.Nullable;

/** Binds what mirrors the CME-PD01: process data, PKW, diagnostics, LEDs and user parameters. */
record ModuleNodes(Bindings bind) {

  static void bind(Bindings bind) {
    var nodes = new ModuleNodes(bind);
    IntStream.range(0, UserParameters.WORDS).forEach(nodes::word);
    bind.mark("ProcessData.HSW", DriveLayout.Trait.SETPOINT);
    nodes.pkw();
    nodes.diagnostics();
    nodes.userParameters();
    nodes.profibus();
  }

  private void word(int word) {
    bind.writable(
        "ProcessData." + Variables.TO_DRIVE.get(word),
        (rights, drive) ->
            rights.mayWrite(
                drive.settings(),
                drive.snapshot().module().pzdTargets().of(word).orElse(Registers.CONTROL_WORD)),
        (drive, caller, value) -> drive.processData().writeWord(caller, word, number(value)));

    userParameter("DataInput" + (word + 1), parameters -> parameters.dataInput().get(word));
    userParameter("DataOutput" + (word + 1), parameters -> parameters.dataOutput().get(word));
  }

  private void pkw() {
    bind.mark("Pkw", DriveLayout.Trait.TAKES_PASSWORDS);
    bind.method(
        "Pkw.ReadParameter",
        Role.OBSERVER,
        (drive, caller, in) -> value(drive.pkw().readRegister(caller, number(in.get(0)))));
    bind.method(
        "Pkw.ReadBlock",
        Role.OBSERVER,
        (drive, caller, in) ->
            block(drive.pkw().readBlock(caller, number(in.get(0)), number(in.get(1)))));
    bind.command(
        "Pkw.WriteParameter",
        Role.OPERATOR,
        (drive, caller, in) ->
            value(drive.pkw().writeRegister(caller, number(in.get(0)), number(in.get(1)))));
    bind.method(
        "Pkw.Exchange",
        Role.OBSERVER,
        (drive, caller, in) -> {
          var request = Pkw.of(in.stream().map(ModuleNodes::number).toList());
          return drive
              .pkw()
              .exchange(caller, request)
              .thenApply(answer -> response(request, answer));
        });
  }

  private void diagnostics() {
    bind.alwaysGood(
        "Diagnostics.Bytes", snapshot -> ByteString.of(snapshot.diagnosticBytes().toArray()));
    bind.variable(
        "Diagnostics.ErrorCode",
        snapshot ->
            Reading.good(
                ubyte(snapshot.module().diagnosis().errorCode()), snapshot.module().diagnosedAt()));
    module("Diagnostics.DriveWatchdogArmed", Module::watchdogArmed);

    bind.alwaysGood("Diagnostics.Evidence", snapshot -> snapshot.identity().evidence());
    bind.method(
        "Diagnostics.Confirm",
        Role.ENGINEER,
        (drive, caller, in) ->
            MethodResult.of(drive.control().confirm(caller, (Boolean) in.get(0))));
    module("Diagnostics.CycleTime", Module::cycleTimeMs);
  }

  private void userParameters() {
    userParameter("DState", UserParameters::dState);
    userParameter("DinLen", UserParameters::dinLen);
    userParameter("DoutLen", UserParameters::doutLen);
    userParameter("LossDPComTreat", UserParameters::lossDpComTreat);
    userParameter("LossSPComTreat", UserParameters::lossSpComTreat);
    module(
        "UserParameters.Raw", module -> ByteString.of(module.userParameters().encode().toArray()));
    bind.writable(
        "UserParameters.Raw",
        Role.ENGINEER,
        (drive, caller, value) ->
            drive.processData().setUserParameters(caller, decode((ByteString) value)));
  }

  private void profibus() {
    module("Profibus.Address", module -> ubyte(module.station().address()));
    module("Profibus.Master", module -> ubyte(module.station().master()));

    module("Profibus.Module", module -> module.station().module());
    module("Profibus.SyncMode", module -> module.station().syncMode());
    module("Profibus.FreezeMode", module -> module.station().freezeMode());
  }

  private void module(String member, Function<Module, Object> read) {
    bind.alwaysGood(member, read.compose(DriveSnapshot::module));
  }

  private void userParameter(String name, ToIntFunction<UserParameters> read) {
    module("UserParameters." + name, module -> ushort(read.applyAsInt(module.userParameters())));
  }

  private static UserParameters decode(ByteString raw) throws UaException {
    try {
      return UserParameters.decode(Bytes.copyOf(raw.bytesOrEmpty()));
    } catch (IllegalArgumentException e) {
      throw new UaException(StatusCodes.Bad_OutOfRange, e);
    }
  }

  private static CompletableFuture<MethodResult> value(CompletableFuture<Outcome> request) {
    return request.thenApply(outcome -> MethodResult.of(outcome.status(), ushort(outcome.value())));
  }

  private static CompletableFuture<MethodResult> block(
      CompletableFuture<Reading<List<Integer>>> request) {
    return request.thenApply(read -> MethodResult.of(read.status(), (Object) words(read.value())));
  }

  private static MethodResult response(Pkw request, Reading<Pkw> answer) {
    Object[] outputs = words(requireNonNullElse(answer.value(), request).words());
    return MethodResult.of(answer.status(), outputs);
  }

  private static UShort[] words(@Nullable List<Integer> numbers) {
    return Stream.ofNullable(numbers)
        .flatMap(List::stream)
        .map(Unsigned::ushort)
        .toArray(UShort[]::new);
  }

  private static int number(Object word) {
    return ((UShort) word).intValue();
  }
}
