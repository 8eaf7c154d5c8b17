package drivebridge.records.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.RegisterText;
import drivebridge.drive.familyfile.Families;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.history.queries.RowQuery;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.store.HistoryView;
import drivebridge.records.history.store.Series;
import drivebridge.support.input.UserText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A drive's recorded variables, each in a column, after one that says what the row is worth. */
final class ValueTable implements Table {
  /** Its quality is the whole drive's. */
  private static final String LEAD = "Status.State";

  /**
   * A word that is not mapped, or a variable that the drive did not have at the time, is no fault.
   */
  private static final Set<Quality> ABSENT =
      Set.of(Quality.NOT_READ, Quality.NOT_RUNNING, Quality.NO_DATA);

  private final ExportRequest request;
  private final List<Variable> columns;
  private final RowQuery rows;

  /** The row before, whose texts serve again for all that has not changed. */
  private List<Sample> lastValues = List.of();

  private List<String> lastTexts = List.of();

  /** {@code recorded} are the paths that the history has of the drive. */
  ValueTable(ExportRequest request, List<String> recorded) {
    this.request = request;
    Map<String, Variable> known = new LinkedHashMap<>();
    // The drive may have been of another family before.
    Stream.concat(Stream.ofNullable(request.family()), Families.NAMES.stream().map(Families::named))
        .map(Variables::recorded)
        .flatMap(List::stream)
        .filter(variable -> recorded.contains(variable.path()))
        .filter(variable -> !variable.isText() || request.family() != null)
        .forEach(variable -> known.putIfAbsent(variable.path(), variable));
    columns = known.values().stream().sorted(Comparator.comparing(ValueTable::rank)).toList();
    rows =
        new RowQuery(
            columns.stream().map(column -> new Series(request.drive(), column.path())).toList(),
            request.span(),
            request.every().toMillis() * Ticks.MILLISECOND);
  }

  @Override
  public List<String> headings() {
    List<String> headings = new ArrayList<>(List.of("Quality"));
    for (Variable column : columns) {
      headings.add(column.path() + (column.unit().isEmpty() ? "" : " (" + column.unit() + ")"));
    }
    return headings;
  }

  @Override
  public List<Cells> next(HistoryView view) {
    return rows.next(view).stream().map(this::cells).toList();
  }

  @Override
  public boolean done() {
    return rows.done();
  }

  @Override
  public double progress() {
    return rows.progress();
  }

  /** What most people plot comes first. */
  private static int rank(Variable variable) {
    return variable.path().equals(LEAD)
        ? 0
        : variable.type() instanceof Variable.Analog
            ? 1
            : variable.path().startsWith("Status.") ? 2 : 3;
  }

  private Cells cells(RowQuery.Row row) {
    String now = quality(row.values().stream().map(Sample::quality).toList());
    String passed = quality(row.passed());
    List<String> texts = new ArrayList<>();
    texts.add(
        (now.isEmpty() ? "Good" : now)
            + (passed.isEmpty() || passed.equals(now) ? "" : " / since the row before " + passed));
    for (int i = 0; i < columns.size(); i++) {
      Sample sample = row.values().get(i);
      if (!lastValues.isEmpty() && sample.equals(lastValues.get(i))) {
        texts.add(lastTexts.get(i + 1));
      } else {
        texts.add(sample.quality().hasValue() ? text(columns.get(i), sample.value()) : "");
      }
    }
    lastValues = row.values();
    lastTexts = texts;
    return new Cells(row.time(), texts);
  }

  /** Empty if all is good. */
  private String quality(List<Quality> qualities) {
    if (qualities.get(0) != Quality.GOOD) {
      return words(qualities.get(0));
    }
    Map<Quality, StringJoiner> affected = new EnumMap<>(Quality.class);
    for (int i = 1; i < qualities.size(); i++) {
      Quality quality = qualities.get(i);
      if (quality != Quality.GOOD && !ABSENT.contains(quality)) {
        affected
            .computeIfAbsent(quality, any -> new StringJoiner(" ", words(quality) + " (", ")"))
            .add(columns.get(i).path());
      }
    }
    return affected.values().stream().map(StringJoiner::toString).collect(joining(" / "));
  }

  private static String words(Quality quality) {
    return switch (quality) {
      case UNCERTAIN -> "Uncertain: last value before a reset";
      case UNCONFIRMED -> "Uncertain: unconfirmed";
      case WAITING -> "Bad: not read yet";
      case NOT_RUNNING -> "Bad: not recording";
      case NOT_RECORDED -> "Bad: data lost";
      default -> "Bad: " + RegisterText.words(quality);
    };
  }

  private String text(Variable column, double value) {
    int whole = (int) value;
    if (column.type() instanceof Variable.Analog) {
      return BigDecimal.valueOf(value)
          .stripTrailingZeros()
          .toPlainString()
          .replace('.', request.semicolons() ? ',' : '.');
    } else if (column.isText()) {
      return UserText.asCell((String) column.value(value, requireNonNull(request.family())));
    }
    return whole < column.choices().size() ? column.choices().get(whole) : String.valueOf(whole);
  }
}
