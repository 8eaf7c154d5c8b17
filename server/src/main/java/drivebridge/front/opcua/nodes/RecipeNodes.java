package drivebridge.front.opcua.nodes;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.MethodResult;
import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** Binds the methods that write and read a recipe, and restore a backup. */
final class RecipeNodes {
  private RecipeNodes() {}

  static void bind(Bindings bind) {

    for (Recipe.Kind kind : Recipe.Kind.values()) {
      bind.command(
          kind.method(),
          (rights, drive) -> rights.mayWriteSomeParameter(drive.settings()),
          (drive, caller, in) ->
              drive
                  .recipes()
                  .write(caller, codes(in.get(0)), List.of((Double[]) in.get(1)), kind)
                  .thenApply(RecipeNodes::answer));
    }
    bind.command(
        "Parameters.GiveUpPutBack",
        Role.ENGINEER,
        (drive, caller, in) -> MethodResult.of(drive.recipes().giveUpPutBack(caller)));
    bind.method(
        "Parameters.ReadRecipe",
        Role.OBSERVER,
        (drive, caller, in) ->
            drive.recipes().read(caller, codes(in.get(0))).thenApply(RecipeNodes::values));
  }

  private static MethodResult values(Reading<List<Double>> read) {
    List<Double> values = requireNonNullElse(read.value(), List.of());
    return MethodResult.of(read.status(), (Object) values.toArray(Double[]::new));
  }

  private static List<String> codes(Object argument) {
    return Stream.of((String[]) argument).map(code -> requireNonNullElse(code, "")).toList();
  }

  /**
   * A Bad call may have no outputs (OPC UA Part 4, 5.12.2), so one that fails with results is
   * Uncertain.
   */
  private static MethodResult answer(RecipeResult result) {
    if (result.items().isEmpty()) {
      return MethodResult.of(result.status(), (Object) new StatusCode[0]);
    }
    StatusCode call =
        result.status() == Status.GOOD
            ? StatusCode.GOOD
            : result.partial()
                ? new StatusCode(StatusCodes.Uncertain_SubNormal)
                : StatusCode.UNCERTAIN;
    return new MethodResult(
        call,
        List.of((Object) result.items().stream().map(Statuses::code).toArray(StatusCode[]::new)));
  }
}
