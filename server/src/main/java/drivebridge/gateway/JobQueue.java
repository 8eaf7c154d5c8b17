package drivebridge.gateway;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Jobs of one kind. Each drive's are done in order, and one that must wait holds up no other's. */
final class JobQueue {
  private final List<Job> jobs = new ArrayList<>();
  private final Predicate<DriveWork> ready;

  JobQueue(Predicate<DriveWork> ready) {
    this.ready = ready;
  }

  void add(Job job) {
    jobs.add(job);
  }

  void addFirst(Job job) {
    jobs.add(0, job);
  }

  boolean holdsJobFor(DriveWork drive) {
    return jobs.stream().anyMatch(job -> job.drive.equals(drive));
  }

  /** Ends the jobs that need the line no more, and returns the first turn that is wanted. */
  @Nullable Turn advance() {
    int index = 0;
    while (index < jobs.size()) {
      Job job = jobs.get(index++);
      if (job.done() || job.drive.lost() || ready.test(job.drive)) {
        Step step =
            job.drive.lost() && !job.done() ? Step.fail(Status.NO_COMMUNICATION) : job.step();
        if (step instanceof Step.Send send) {
          return job.turn(send);
        }
        jobs.remove(job);
        if (job.part != null && job.part.operations.size() > 1) {
          // A request for many drives takes turns with other requests. The sort is stable.
          jobs.sort(Comparator.comparing(other -> job.part.equals(other.part)));
        }
        // Its end may add jobs or cancel some.
        job.end(((Step.Done) step).outcome());
        index = 0;
      }
    }
    return null;
  }

  /** Ends the matching jobs. One that is already done keeps its own outcome. */
  void cancel(Predicate<Job> which, Status status) {
    for (Job job : jobs.stream().filter(which).toList()) {
      jobs.remove(job);
      job.end(job.done() ? ((Step.Done) job.step()).outcome() : Outcome.failed(status));
    }
  }
}
