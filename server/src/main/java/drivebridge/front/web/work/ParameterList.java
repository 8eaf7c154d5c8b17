package drivebridge.front.web.work;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.ChangeText;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.records.parameters.ParameterVersion;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A drive's parameters beside its approved set. Looking at them can neither stop nor trip it. */
public record ParameterList(ParameterRecord record) {
  private static final int MOST_AT_ONCE = 60;
  private static final long PATIENCE_SECONDS = 8;

  /**
   * @param approved null unless the approved set has it as a setting
   * @param drift how it has come to differ from that; or empty
   */
  private record Row(
      int address,
      String code,
      String name,
      String unit,
      String group,
      String range,
      Map<Integer, String> choices,
      boolean mayWrite,
      boolean password,
      @Nullable Value approved,
      String drift) {}

  private record Value(double number, String text) {}

  /** {@code approvedAt} is null without an approved set of this family. */
  private record Table(List<Row> rows, @Nullable Long approvedAt, String approvedBy) {}

  public List<Route> routes() {
    var lane = new Lane("parameters", 4, 50);
    return List.of(
        Route.get("/page/parameters", Access.USER, lane.runs(this::table)),
        Route.get("/page/parameter-values", Access.USER, lane.runs(ParameterList::values)));
  }

  private Response table(PageRequest request) {
    DriveSettings drive = request.drive().settings();
    Family family = drive.family();
    Rights rights = request.session().rights().orElseGet(() -> Rights.of(Role.OBSERVER));
    DriveRecord versions = record.of(request.drive());
    Optional<ApprovedSet> set = versions.wanted(family).filter(wanted -> wanted.isOf(family));
    Map<Parameter, Double> approved = set.map(wanted -> wanted.settings(family)).orElse(Map.of());
    Map<Integer, String> drift = new HashMap<>();
    if (set.isPresent()) {
      var text = new ChangeText(family, versions.words(), ZoneId.systemDefault());
      versions.drift().forEach(change -> drift.put(change.address(), text.of(change)));
    }
    List<Row> rows =
        Stream.concat(family.catalogue().all().stream(), approved.keySet().stream())
            .distinct()
            .sorted(Comparator.comparingInt(Parameter::address))
            .map(
                row ->
                    new Row(
                        row.address(),
                        row.safeCode(),
                        row.name(),
                        row.unit(),
                        row.group() < family.groups().size()
                            ? family.groups().get(row.group())
                            : "Further",
                        row.min() == null || row.max() == null
                            ? ""
                            : row.format(row.min()) + " to " + row.amount(row.max()),
                        row.choices(),
                        row.writable()
                            && !row.isRaw()
                            && drive.takesWrites()
                            && rights.mayWrite(drive, row.address()),
                        family.setup().isPassword(row.address()),
                        approved.containsKey(row)
                            ? new Value(approved.get(row), row.amount(approved.get(row)))
                            : null,
                        drift.getOrDefault(row.address(), "")))
            .toList();
    Optional<ParameterVersion.Approval> approval =
        versions.approval().filter(any -> set.isPresent());
    return Response.json(
        new Table(
            rows,
            approval.map(last -> last.time().toEpochMilli()).orElse(null),
            approval.map(ParameterVersion.Approval::user).orElse("")));
  }

  /**
   * By address, as the drive holds them now. One that could not be read without a risk is left out.
   */
  private static Response values(PageRequest request) {
    ServedDrive drive = request.drive();
    Family family = drive.settings().family();
    if (!request.query("addresses").matches("\\d{1,5}(,\\d{1,5}){0," + (MOST_AT_ONCE - 1) + "}")) {
      throw new PageRefusal(400, "Give 1 to " + MOST_AT_ONCE + " 'addresses'.");
    }
    Map<Integer, Integer> switches = family.setup().stepSwitches();
    Map<Integer, CompletableFuture<OptionalInt>> reads = new HashMap<>();
    Stream.of(request.query("addresses").split(","))
        .map(Integer::valueOf)
        .filter(
            address -> family.addressing().holds(address) && !family.setup().isPassword(address))
        .flatMap(address -> Stream.of(switches.getOrDefault(address, address), address))
        .forEach(
            address ->
                reads.computeIfAbsent(
                    address,
                    any ->
                        drive
                            .readIfHarmless(address)
                            .completeOnTimeout(
                                OptionalInt.empty(), PATIENCE_SECONDS, TimeUnit.SECONDS)));
    Map<Integer, Integer> words = new HashMap<>();
    reads.forEach((address, read) -> read.join().ifPresent(word -> words.put(address, word)));
    Map<Integer, Value> values = new HashMap<>();
    ParameterValues.of(words, family)
        .forEach(
            (row, value) -> {
              int address = row.address();
              // Without its switch, a word could mean ten times as much.
              if (words.containsKey(switches.getOrDefault(address, address))) {
                boolean belied =
                    family.belies(
                        row,
                        requireNonNull(words.get(address)),
                        ParameterValues.addedDecimals(address, words, family));
                values.put(address, new Value(value, row.amount(value) + (belied ? " ?" : "")));
              }
            });
    return Response.json(values);
  }
}
