package drivebridge.gateway;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterKey;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.drive.writeorder.WritePlan;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.state.DriveAuditor;
import drivebridge.support.time.Clock;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Several parameters in one operation, by their codes or names and in engineering units. */
public final class DriveRecipes {
  static final int MOST_PARAMETERS = 500;

  /** More than any drive has. */
  static final int MOST_RESTORED = 5000;

  /** A value that was a Float on its way has no more true digits than this. */
  private static final MathContext DIGITS = new MathContext(7);

  private final OperationRouter router;
  private final DriveAuditor auditor;
  private final Family family;
  private final Clock clock;

  DriveRecipes(OperationRouter router, DriveAuditor auditor, Family family, Clock clock) {
    this.router = router;
    this.auditor = auditor;
    this.family = family;
    this.clock = clock;
  }

  /** Leaves what a failed recipe has changed as it is, so that the motor may start again. */
  public CompletableFuture<Outcome> giveUpPutBack(Caller caller) {
    var codes = new AtomicReference<>(AuditValues.NONE);
    return router
        .giveUpPutBack(
            caller,
            addresses ->
                codes.set(
                    AuditValues.of(
                        addresses.stream()
                            .map(each -> ParameterValues.at(each, family).safeCode())
                            .collect(joining(" ")),
                        "")))
        .thenApply(
            outcome -> {
              auditor.report(
                  AuditKind.PARAMETER,
                  "Parameters.GiveUpPutBack",
                  caller.audited(),
                  outcome.status(),
                  requireNonNull(codes.get()));
              return outcome;
            });
  }

  /** Whole or not at all. */
  public CompletableFuture<RecipeResult> write(
      Caller caller, List<String> codes, List<Double> values, Recipe.Kind kind) {
    var recipe = new Recipe(new LinkedHashMap<>(), kind);
    RecipeResult checked = check(codes, values, recipe);
    var known = new AtomicReference<Optional<RecipeResult>>(Optional.empty());
    return router
        .writeRecipe(caller, recipe, checked.status(), result -> known.set(Optional.of(result)))
        .thenApply(
            outcome -> {
              RecipeResult result =
                  requireNonNull(known.get())
                      .orElse(
                          outcome.status() == checked.status()
                              ? checked
                              : RecipeResult.withoutItems(outcome.status()));
              auditor.report(
                  AuditKind.PARAMETER,
                  kind.method(),
                  caller.audited(),
                  result.status(),
                  AuditValues.of(summary(codes, result) + denied(caller, recipe), ""));
              return result;
            });
  }

  /** From the drive itself, with no recipe written in between. */
  public CompletableFuture<Reading<List<Double>>> read(Caller caller, List<String> codes) {
    List<Parameter> rows =
        codes.stream()
            .limit(MOST_PARAMETERS)
            .map(this::parameter)
            .flatMap(Optional::stream)
            .filter(row -> !row.isRaw())
            .toList();
    if (rows.size() < codes.size()) {
      return CompletableFuture.completedFuture(
          Reading.bad(
              codes.size() > MOST_PARAMETERS
                  ? Status.INVALID_ARGUMENT
                  : statesOtherFamily(codes) ? Status.CONFIGURATION_ERROR : Status.NOT_FOUND,
              clock.now()));
    }
    var values = new AtomicReference<List<Double>>(List.of());
    return router
        .readRecipe(caller, rows, values::set)
        .thenApply(
            outcome ->
                outcome.isGood() || outcome.status().uncertain()
                    ? new Reading<>(requireNonNull(values.get()), outcome.status(), clock.now())
                    : Reading.bad(outcome.status(), clock.now()));
  }

  /** What can be told without the drive. It fills the recipe. */
  private RecipeResult check(List<String> codes, List<Double> values, Recipe recipe) {
    boolean restores = recipe.kind() == Recipe.Kind.RESTORE;
    if (codes.size() != values.size()
        || codes.size() > (restores ? MOST_RESTORED : MOST_PARAMETERS)) {
      return RecipeResult.withoutItems(Status.INVALID_ARGUMENT);
    } else if (statesOtherFamily(codes)) {
      return RecipeResult.withoutItems(Status.CONFIGURATION_ERROR);
    }
    List<RecipeResult.Item> items = new ArrayList<>();
    for (int i = 0; i < codes.size(); i++) {
      Parameter row = parameter(codes.get(i)).orElse(null);
      double given = values.get(i);
      double value =
          Double.isFinite(given) ? BigDecimal.valueOf(given).round(DIGITS).doubleValue() : given;
      Status failure;
      if (row == null || (row.isRaw() && !restores)) {
        failure = Status.NOT_FOUND;
      } else if (recipe.wanted().put(row, value) != null) {
        failure = Status.INVALID_ARGUMENT;
      } else if (WritePlan.reasonToSkip(row, family) != null) {
        failure = Status.NOT_WRITABLE;
      } else {
        failure = family.canHold(row, value) ? Status.GOOD : Status.OUT_OF_RANGE;
      }
      items.add(new RecipeResult.Item(RecipeResult.Holds.OLD, failure));
    }
    return RecipeResult.of(items);
  }

  private boolean statesOtherFamily(List<String> codes) {
    return codes.stream()
        .limit(MOST_RESTORED)
        .anyMatch(
            code -> code.length() <= ParameterKey.LONGEST && !ParameterKey.of(code).suits(family));
  }

  private Optional<Parameter> parameter(String code) {
    OptionalInt address =
        code.length() > ParameterKey.LONGEST
            ? OptionalInt.empty()
            : ParameterKey.of(code).addressIn(family);
    return address.stream()
        .filter(each -> family.addressing().holds(each) || family.catalogue().at(each).isPresent())
        .mapToObj(each -> ParameterValues.at(each, family))
        .findAny();
  }

  /** What a user's limits have kept out of the recipe. */
  private String denied(Caller caller, Recipe recipe) {
    String codes =
        recipe.wanted().keySet().stream()
            .filter(row -> caller.rights().isLimited() && !router.mayWrite(caller, row.address()))
            .map(Parameter::safeCode)
            .collect(joining(" "));
    return codes.isEmpty() ? "" : "; not allowed: " + codes;
  }

  /** Without values, one of which may be a password. Each write has an entry of its own. */
  private String summary(List<String> codes, RecipeResult result) {
    BiFunction<String, Predicate<RecipeResult.Item>, String> naming =
        (title, which) -> {
          String named =
              IntStream.range(0, result.items().size())
                  .filter(i -> which.test(result.items().get(i)))
                  .mapToObj(i -> parameter(codes.get(i)).map(Parameter::safeCode).orElse("?"))
                  .collect(joining(" "));
          return named.isEmpty() ? "" : "; " + title + " " + named;
        };
    return codes.size()
        + (codes.size() == 1 ? " parameter" : " parameters")
        + (statesOtherFamily(codes) ? "; for another family" : "")
        + naming.apply("failed at", item -> item.failure() != Status.GOOD)
        + naming.apply("not put back:", item -> item.holds() == RecipeResult.Holds.NEW)
        + naming.apply("unknown:", item -> item.holds() == RecipeResult.Holds.UNKNOWN);
  }
}
