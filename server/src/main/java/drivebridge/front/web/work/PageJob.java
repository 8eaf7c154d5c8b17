package drivebridge.front.web.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.login.PageSession;
import drivebridge.gateway.model.Caller;
import drivebridge.records.backup.Dialogue;
import drivebridge.support.input.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Work that takes a while and may ask questions, such as a restore. It runs on a thread of its own,
 * so a phone that sleeps or reloads finds it as it stands. Thread-safe.
 */
public final class PageJob implements Dialogue {
  private static final Logger LOG = LoggerFactory.getLogger(PageJob.class);

  /** An {@link IOException} has a message for the user. */
  public interface Work {
    void run(PageJob job) throws IOException;
  }

  /** How it stands. */
  public enum State {
    RUNNING,
    ASKING,
    DONE,
    FAILED
  }

  /** What the dialogue has said. */
  public record Line(String text, boolean warning) {}

  /**
   * All but its lines.
   *
   * @param step names the question, so that a second tap does not answer the next one
   * @param task null unless its progress is known
   * @param file the name of what there is to download; or empty
   */
  public record View(
      String title,
      State state,
      String question,
      String step,
      @Nullable Task task,
      int percent,
      String file) {}

  private final PageSession session;
  private final String title;
  private final List<Line> lines = new ArrayList<>();
  private State state = State.RUNNING;
  private String question = "";
  private String step = "";
  private boolean agreed;
  private boolean cancelled;
  private @Nullable Task task;
  private int percent;
  private String fileName = "";
  private String fileText = "";

  PageJob(PageSession session, String title) {
    this.session = session;
    this.title = title;
  }

  void run(Work work) {
    State end = State.FAILED;
    try {
      work.run(this);
      end = State.DONE;
    } catch (IOException | InputException e) {
      warn(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.error("Internal error in a job of the page. Please report it.", e);
      warn("Internal error. The bridge's log says more.");
    } finally {
      finish(end);
    }
  }

  private synchronized void finish(State end) {
    state = end;
  }

  public synchronized View view() {
    return new View(title, state, question, step, task, percent, fileName);
  }

  public synchronized List<Line> lines() {
    return List.copyOf(lines);
  }

  synchronized boolean isOver() {
    return state == State.DONE || state == State.FAILED;
  }

  /** Admits an operation, unless the job has been cancelled or its session has ended. */
  <T> CompletableFuture<T> ask(Function<Caller, CompletableFuture<T>> operation)
      throws IOException {
    if (!goesOn()) {
      throw new IOException("It was cancelled.");
    }
    return session.ask(operation);
  }

  synchronized void offer(String name, String text) {
    fileName = name;
    fileText = text;
  }

  synchronized Response file() {
    if (fileName.isEmpty()) {
      throw new PageRefusal(404, "There is nothing to download.");
    }
    return Response.of(200, Response.CSV, fileText.getBytes(UTF_8)).savedAs(fileName);
  }

  synchronized void answer(String toStep, boolean yes) {
    if (state != State.ASKING || !step.equals(toStep)) {
      throw new PageRefusal(409, "That question has been answered already.");
    }
    agreed = yes;
    state = State.RUNNING;
    notifyAll();
  }

  /** What the line has begun is finished. */
  synchronized void cancel() {
    cancelled = true;
    notifyAll();
  }

  private synchronized boolean goesOn() {
    return !cancelled && session.rights().isPresent();
  }

  @Override
  public void tell(String text) {
    add(text, false);
  }

  @Override
  public void warn(String text) {
    add(text, true);
  }

  private synchronized void add(String text, boolean warning) {
    lines.add(new Line(PageWords.of(text), warning));
  }

  @Override
  public synchronized boolean agrees(String text) {
    question = text;
    step = UUID.randomUUID().toString();
    agreed = false;
    state = State.ASKING;
    try {
      while (state == State.ASKING && goesOn()) {
        wait(1000);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    state = State.RUNNING;
    lines.add(new Line(text + (agreed ? " Yes." : " No."), false));
    return agreed;
  }

  @Override
  public boolean agreesFor(String drive, String warning) {
    warn(warning);
    return agrees("Go on with " + drive + "?");
  }

  @Override
  public Progress begin(Task next) {
    advance(next, 0);
    return new Progress() {
      @Override
      public void show(long done, long all) {
        advance(next, (int) (100 * done / Math.max(1, all)));
      }

      @Override
      public void close() {
        advance(null, 0);
      }
    };
  }

  private synchronized void advance(@Nullable Task now, int share) {
    task = now;
    percent = share;
  }
}
