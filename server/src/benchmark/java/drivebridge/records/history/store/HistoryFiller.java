package drivebridge.records.history.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Fills a history with batches that are each sealed at once. */
public enum HistoryFiller {
  CURRENT {
    @Override
    void fill(HistorySettings settings, Source source) {
      try (var store = new Store(settings, Schema.CURRENT)) {
        source.play(
            batch -> {
              store.append(batch);
              store.seal();
            });
      }
    }
  },
  /** As version 0.2.0 leaves it. */
  FORMAT_2 {
    @Override
    void fill(HistorySettings settings, Source source) {
      new Store(settings, new Schema(Schema.CURRENT.steps().subList(0, 2))).close();
      try (var sql = new Sql(settings.file(), false)) {
        source.play(batch -> sql.transaction(() -> addPlain(sql, batch)));
      }
    }
  };

  /** Makes up the batches. */
  public interface Source {
    void play(Consumer<Store.Batch> each);
  }

  /** Returns the file's size in MB. */
  public double fill(Path data, Source source) throws IOException {
    var settings = new HistorySettings(Files.createDirectories(data), 30, 2048);
    fill(settings, source);
    return Files.size(settings.file()) / 1e6;
  }

  abstract void fill(HistorySettings settings, Source source);

  private static void addPlain(Sql sql, Store.Batch batch) {
    batch
        .samples()
        .forEach(
            (series, samples) -> {
              sql.update(
                  "INSERT OR IGNORE INTO series (drive, path) VALUES (?, ?)",
                  series.drive(),
                  series.path());
              new Blocks(sql, series.id(sql).orElseThrow()).add(samples);
            });
    sql.update("UPDATE recorded SET until = ?", batch.until());
  }
}
