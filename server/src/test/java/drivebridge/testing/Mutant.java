package drivebridge.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** The project's classes anew, with one piece of the product's source replaced. */
public final class Mutant extends URLClassLoader {
  private static final Path SOURCES = Path.of("src/main/java/drivebridge");

  private Mutant(Path folder) throws IOException {
    super(
        new URL[] {
          folder.toUri().toURL(),
          Path.of("target/classes").toUri().toURL(),
          Path.of("target/test-classes").toUri().toURL()
        },
        Mutant.class.getClassLoader());
  }

  /** Any run of white space in the source counts as one space. */
  public static Mutant of(String file, String sound, String broken, Path folder)
      throws IOException {
    String source =
        Files.readString(SOURCES.resolve(file + ".java"))
            .replaceAll("(?m)^\\s*//.*$", "")
            .replaceAll("\\s+", " ");
    assertThat(source).containsOnlyOnce(sound);
    Path changed =
        Files.writeString(
            folder.resolve(Path.of(file + ".java").getFileName()), source.replace(sound, broken));
    String[] arguments = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      System.getProperty("java.class.path"),
      "-d",
      folder.toString(),
      changed.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return new Mutant(folder);
  }

  /** Calls a static method {@code run} of the class, and returns what it objects to, or "". */
  public String objection(Class<?> check, Class<?> type, Object argument) {
    Throwable thrown =
        catchThrowable(
            () -> loadClass(check.getName()).getMethod("run", type).invoke(null, argument));
    return thrown == null ? "" : thrown.getCause().getMessage();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    return loaded != null
        ? loaded
        : name.startsWith("drivebridge.") ? findClass(name) : super.loadClass(name, resolve);
  }
}
