package drivebridge.front.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.gateway.model.Rights;
import java.io.IOException;
import java.util.List;

/**
 * The changes that a command or the page makes to the users. Each failure has a message for the
 * user.
 */
public record UserChanges(UserFile file) {
  /** Works new rights out from the old. */
  public interface RightsChange {
    Rights from(Rights old) throws IOException;
  }

  public static final String NAME_RULE =
      "A name has 1 to 64 printable characters, and is not 'anonymous'.";
  public static final String PASSWORD_RULE =
      "A password needs at least " + Passwords.SHORTEST + " characters.";

  public static boolean isLongEnough(String password) {
    return password.codePointCount(0, password.length()) >= Passwords.SHORTEST;
  }

  public User find(String name) throws IOException {
    return find(file.read(), name);
  }

  public void requireFree(String name) throws IOException {
    requireFree(file.read(), name);
  }

  public void add(String name, Rights rights, String password) throws IOException {
    if (!User.isValidName(name)) {
      throw new IOException(NAME_RULE);
    }
    var user = new User(name, rights, hash(password));
    file.change(
        users -> {
          requireFree(users, name);
          users.add(user);
        });
  }

  public void remove(String name) throws IOException {
    file.change(users -> users.remove(find(users, name)));
  }

  public void changeRights(String name, RightsChange change) throws IOException {
    file.change(
        users -> {
          User user = find(users, name);
          users.set(
              users.indexOf(user),
              new User(user.name(), change.from(user.rights()), user.passwordHash()));
        });
  }

  public void changePassword(String name, String password) throws IOException {
    String hash = hash(password);
    file.change(
        users -> {
          User user = find(users, name);
          users.set(users.indexOf(user), new User(user.name(), user.rights(), hash));
        });
  }

  private static String hash(String password) throws IOException {
    if (!isLongEnough(password)) {
      throw new IOException(PASSWORD_RULE);
    } else if (password.getBytes(UTF_8).length > Passwords.LONGEST) {
      throw new IOException("A password has at most " + Passwords.LONGEST + " bytes.");
    }
    return Passwords.hash(password);
  }

  private static User find(List<User> users, String name) throws IOException {
    return User.find(users, name)
        .orElseThrow(
            () -> new IOException("There is no user " + name + ". 'user list' shows the users."));
  }

  private static void requireFree(List<User> users, String name) throws IOException {
    if (User.find(users, name).isPresent()) {
      throw new IOException(
          "The user "
              + name
              + " exists. Use 'user passwd', or 'user remove' first to change the role.");
    }
  }
}
