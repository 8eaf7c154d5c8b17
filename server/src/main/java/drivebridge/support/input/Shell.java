package drivebridge.support.input;

import java.io.File;

/** What users type their commands into, and so how a hint has to be put. */
public enum Shell {
  POSIX("Use sudo, or the bridge's own user."),
  CMD("Use a prompt that is run as administrator, or the bridge's own user.");

  public static final Shell OWN = File.separatorChar == '\\' ? CMD : POSIX;

  private final String moreRights;

  Shell(String moreRights) {
    this.moreRights = moreRights;
  }

  /** A sentence for one who may not use the bridge's files. */
  public String moreRights() {
    return moreRights;
  }

  /** A path as one word of a command. */
  public String quoted(String path) {
    return switch (this) {
      case POSIX -> path.matches("[\\w/:.-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
      case CMD -> path.matches("[\\w\\\\:.-]+") ? path : '"' + path + '"';
    };
  }
}
