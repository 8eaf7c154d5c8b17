package drivebridge.front.users;

import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.support.input.UserText;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;

/** An account. {@code passwordHash} is in the PHC string format. */
public record User(String name, Rights rights, String passwordHash) {
  /** What the log and the audit trail call a client that gives no name. */
  public static final String ANONYMOUS = "anonymous";

  /** One without limits. */
  public User(String name, Role role, String passwordHash) {
    this(name, Rights.of(role), passwordHash);
  }

  public Role role() {
    return rights.role();
  }

  public static boolean isValidName(String name) {
    return UserText.isName(name) && name.equals(name.strip()) && !name.equalsIgnoreCase(ANONYMOUS);
  }

  /** Names match in any letter case, and however a keyboard composes their accents. */
  public static Optional<User> find(List<User> users, String name) {
    return users.stream().filter(user -> user.isNamed(name)).findFirst();
  }

  private boolean isNamed(String other) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .equalsIgnoreCase(Normalizer.normalize(other, Normalizer.Form.NFC));
  }

  @Override
  public String toString() {
    return name;
  }
}
