package drivebridge.users;

import static drivebridge.time.Clock.millis;

import drivebridge.time.Clock;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The users of a running server, which follow their file. Thread-safe. */
public final class Accounts {
  private static final Logger LOG = LoggerFactory.getLogger(Accounts.class);
  private static final long FIRST_DELAY = millis(500);
  private static final int MOST_DOUBLINGS = 3;
  private static final long MEMORY = millis(10 * 60_000);

  private record Failures(int count, long at) {}

  private final UserFile file;
  private final Clock clock;
  private final Map<String, Failures> failures = new ConcurrentHashMap<>();

  // One hash at a time in each lane bounds CPU, memory and the rate of guesses. Addresses that have
  // guessed wrong share a lane, so that however many guesses they send, others do not wait for
  // them.
  private final Semaphore cleanLane = new Semaphore(1, true);
  private final Semaphore suspectLane = new Semaphore(1, true);

  private byte @Nullable [] content;
  private volatile List<User> users;
  private @Nullable String damage;

  /** Throws if the file is damaged, with a message for the user. */
  public Accounts(UserFile file, Clock clock) throws IOException {
    this.file = file;
    this.clock = clock;
    content = file.content();
    users = file.parse(content);
  }

  public boolean isEmpty() {
    return users.isEmpty();
  }

  public Optional<User> find(String name) {
    return User.find(users, name);
  }

  /**
   * Reads the file again. If it has been damaged, those who are logged in stay, since ending their
   * sessions would stop motors, but nobody new is let in.
   *
   * @return whether the file is sound
   */
  public synchronized boolean refresh() {
    try {
      byte[] now = file.content();
      if (!Arrays.equals(now, content)) {
        users = file.parse(now);
        content = now;
      }
      damage = null;
    } catch (IOException e) {
      if (!Objects.equals(damage, e.getMessage())) {
        LOG.error("{} Nobody can log in by name until then.", e.getMessage());
      }
      damage = String.valueOf(e.getMessage());
    }
    return damage == null;
  }

  /** Blocks. A wrong password is answered ever later, up to 4 s; guesses lock nobody out. */
  public Optional<User> logIn(String name, String password, String address) {
    Optional<User> user = refresh() ? find(name) : Optional.empty();
    failures.values().removeIf(old -> clock.nanos() - old.at() > MEMORY);
    Semaphore lane = failures.containsKey(address) ? suspectLane : cleanLane;
    lane.acquireUninterruptibly();
    try {
      // An unknown name takes as long as a known one.
      if (Passwords.matches(password, user.map(User::passwordHash).orElse(Passwords.NOBODYS))) {
        return user;
      }
    } finally {
      lane.release();
    }
    long now = clock.nanos();
    int doublings =
        failures
            .merge(
                address,
                new Failures(0, now),
                (old, any) -> new Failures(Math.min(old.count() + 1, MOST_DOUBLINGS), now))
            .count();
    clock.sleepUntil(now + (FIRST_DELAY << doublings));
    return Optional.empty();
  }
}
