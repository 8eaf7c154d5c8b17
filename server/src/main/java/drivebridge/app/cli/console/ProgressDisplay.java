package drivebridge.app.cli.console;

import drivebridge.tools.commissioning.ProgressListener;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar on standard error, with room for lines of text. Use it from one thread. */
public final class ProgressDisplay implements ProgressListener, AutoCloseable {
  private static final int WIDTH = 72;

  private final PrintWriter err;
  private final ProgressBar bar;

  // In a log file a bar that is redrawn would be one endless line.
  @SuppressWarnings("SystemConsoleNull") // it is null without a terminal on Java 17
  private final boolean terminal = System.console() != null;

  /** The bar's own thread reads it. */
  private volatile Optional<Duration> left = Optional.empty();

  /** For work that goes at an even pace, from which the bar tells the time that is left. */
  public ProgressDisplay(String task, PrintWriter err) {
    this(task, err, false);
  }

  private ProgressDisplay(String task, PrintWriter err, boolean toldTheTime) {
    this.err = err;
    var builder =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(1)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? 200 : 5000)
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH));
    bar = (toldTheTime ? builder.setEtaFunction(state -> left) : builder).build();
  }

  /** For work that says itself how much time is left. */
  public static ProgressDisplay inRounds(String task, PrintWriter err) {
    return new ProgressDisplay(task, err, true);
  }

  @Override
  public void round(String work, Duration longest) {
    long seconds = longest.toSeconds() + 1;
    say(
        "Trying %s, for up to about %s."
            .formatted(work, seconds < 120 ? seconds + " s" : (seconds + 30) / 60 + " min"));
    progress(0, 1, longest);
  }

  @Override
  public void progress(long done, long all, Duration left) {
    this.left = Optional.of(left);
    progress(done, all);
  }

  public void progress(long done, long all) {
    bar.maxHint(all).stepTo(done);
  }

  /** From 0 to 1. */
  public void share(double done) {
    progress((long) (done * 100), 100);
  }

  @Override
  public void say(String news) {
    clear();
    err.println(news);
  }

  /** Makes room for a line on standard output. */
  void clear() {
    if (terminal) {
      draw(" ".repeat(WIDTH));
    }
  }

  @Override
  public void close() {
    bar.close();
    clear();
  }

  private void draw(String line) {
    err.print(line + (terminal ? "\r" : System.lineSeparator()));
    err.flush();
  }
}
