package drivebridge.gateway;

import java.util.ArrayList;
import java.util.Iterator;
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
    for (Iterator<Job> queue = jobs.iterator(); queue.hasNext(); ) {
      Job job = queue.next();
      if (job.done() || job.drive.lost() || ready.test(job.drive)) {
        Step step =
            job.drive.lost() && !job.done() ? Step.fail(Status.NO_COMMUNICATION) : job.step();
        if (step instanceof Step.Send send) {
          return job.turn(send);
        }
        queue.remove();
        job.end(((Step.Done) step).outcome());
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
