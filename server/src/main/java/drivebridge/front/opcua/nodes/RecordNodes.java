package drivebridge.front.opcua.nodes;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.drive.family.Family;
import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.MethodResult;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.records.parameters.RecordLine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;

/**
 * Binds the methods of the parameter record. They write nothing to the drive, so a read-only one
 * has them too.
 */
final class RecordNodes {
  private RecordNodes() {}

  static void bind(Bindings bind, ParameterRecord record) {
    bind.method(
        "Parameters.Approve",
        Role.ENGINEER,
        (drive, caller, in) -> record.approveAsSeen(drive, caller).thenApply(RecordNodes::version));
    bind.method(
        "Parameters.ApproveWords",
        Role.ENGINEER,
        (drive, caller, in) -> {
          ApprovedSet set = set(drive.settings().family(), in);
          return set == null
              ? CompletableFuture.completedFuture(MethodResult.of(Status.INVALID_ARGUMENT))
              : record.approve(drive, caller, set).thenApply(RecordNodes::version);
        });
    bind.method(
        "Parameters.ReadRecord",
        Role.OBSERVER,
        (drive, caller, in) -> {
          ParameterRecord.Page page =
              record.read(
                  drive, (int) Math.min(((UInteger) in.get(0)).longValue(), Integer.MAX_VALUE));
          return CompletableFuture.completedFuture(
              MethodResult.of(
                  Status.GOOD,
                  page.lines().stream().map(RecordLine::json).toArray(String[]::new),
                  page.checkedAt().map(DateTime::new).orElse(DateTime.MIN_VALUE)));
        });
  }

  private static @Nullable ApprovedSet set(Family family, List<Object> in) {
    List<Integer> addresses = numbers(in.get(0));
    List<Integer> given = numbers(in.get(1));
    int blockLength = Math.min(((UShort) in.get(2)).intValue(), family.backup().mostParameters());
    if (addresses.size() != given.size()
        || blockLength == 0
        || !addresses.stream().allMatch(family.addressing()::holds)
        || addresses.stream().allMatch(family.setup()::isPassword)) {
      return null;
    }
    Map<Integer, Integer> words = new HashMap<>();
    IntStream.range(0, given.size()).forEach(i -> words.put(addresses.get(i), given.get(i)));
    return ApprovedSet.of(family, words, blockLength, numbers(in.get(3)), numbers(in.get(4)));
  }

  private static List<Integer> numbers(Object argument) {
    return Stream.of((UShort[]) argument).map(UShort::intValue).toList();
  }

  private static MethodResult version(Outcome outcome) {
    return MethodResult.of(outcome.status(), uint(outcome.value()));
  }
}
