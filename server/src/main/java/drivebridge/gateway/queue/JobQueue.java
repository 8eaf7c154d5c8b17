package drivebridge.gateway.queue;

import drivebridge.gateway.model.Status;
import drivebridge.gateway.state.DriveState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Jobs of one kind. Each drive's are done in order, and one that must wait holds up no other's. */
public final class JobQueue {
  private final List<Job> jobs = new ArrayList<>();

  /** As the last {@link #advance()} has found. */
  private final Set<DriveState> awaitingPoll = new HashSet<>();

  public void add(Job job) {
    jobs.add(job);
  }

  /** Puts the job ahead of all others, whether it is queued already or not. */
  public void putFirst(Job job) {
    jobs.remove(job);
    jobs.add(0, job);
  }

  boolean isEmpty() {
    return jobs.isEmpty();
  }

  /** Whether one of the drive's jobs waits for its status to be read. */
  public boolean awaitsPoll(DriveState drive) {
    return awaitingPoll.contains(drive);
  }

  /** Ends the jobs that need the line no more, and returns the first turn that is wanted. */
  public @Nullable LineTurn advance() {
    awaitingPoll.clear();
    int index = 0;
    while (index < jobs.size()) {
      Job job = jobs.get(index++);
      Step step = job.step();
      if (step instanceof Step.Send send) {
        return job.turn(send);
      } else if (step instanceof Step.Borrow borrow) {
        return job.turn(borrow);
      } else if (step == Step.Wait.POLL) {
        awaitingPoll.add(job.drive);
      } else if (step instanceof Step.First first) {
        job.begin(first);
        index = 0;
      } else if (step instanceof Step.Done done) {
        jobs.remove(job);
        RequestPart part = job.part;
        if (part != null && part.hasSeveralOperations()) {
          // A request for many drives takes turns with other requests. The sort is stable.
          jobs.sort(Comparator.comparing(other -> part.equals(other.part)));
        }
        // Its end may add jobs or cancel some.
        job.end(done.outcome());
        index = 0;
      }
    }
    return null;
  }

  void cancelAll(DriveState drive, Status status) {
    cancel(job -> job.drive.equals(drive), status);
  }

  void cancelAll(Status status) {
    cancel(job -> true, status);
  }

  private void cancel(Predicate<Job> which, Status status) {
    for (Job job : jobs.stream().filter(which).toList()) {
      jobs.remove(job);
      job.cancel(status);
    }
  }
}
