package drivebridge.front.users;

import drivebridge.support.time.Clock;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The users of a running server, which follow their file. Thread-safe. */
public final class Accounts {
  private static final Logger LOG = LoggerFactory.getLogger(Accounts.class);

  private final UserFile file;

  private final LoginThrottle throttle;

  private byte @Nullable [] content;
  private volatile List<User> users;
  private @Nullable String damage;

  /** Throws if the file is damaged, with a message for the user. */
  public Accounts(UserFile file, Clock clock) throws IOException {
    this.file = file;
    throttle = new LoginThrottle(clock);
    content = file.content();
    users = file.parse(content);
  }

  public boolean isEmpty() {
    return users.isEmpty();
  }

  public List<User> all() {
    return users;
  }

  public Optional<User> find(String name) {
    return User.find(users, name);
  }

  /**
   * Reads the file again. If it has been damaged or has gone, those who are logged in stay, since
   * ending their sessions would stop motors, but nobody new is let in.
   *
   * @return whether the file is sound
   */
  public synchronized boolean refresh() {
    try {
      byte[] now = file.content();
      if (now == null && content != null) {
        throw new IOException("The file of the users has gone. Restore it, or add a user.");
      } else if (!Arrays.equals(now, content)) {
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

  /** A name that is nobody's may be a password that was typed into the wrong field. */
  public String auditedName(String typed) {
    return find(typed).map(User::name).orElse("(unknown user)");
  }

  /** Blocks. */
  public Optional<User> logIn(String name, String password, String address) {
    Optional<User> user = refresh() ? find(name) : Optional.empty();
    // An unknown name takes as long as a known one.
    String hash = user.map(User::passwordHash).orElse(Passwords.NOBODYS);
    return throttle.attempt(address, () -> Passwords.matches(password, hash))
        ? user
        : Optional.empty();
  }
}
