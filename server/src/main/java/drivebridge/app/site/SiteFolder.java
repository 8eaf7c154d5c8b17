package drivebridge.app.site;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The data folder or that of the certificates, which an archive takes whole.
 *
 * @param name its name in the archive
 * @param other the second of the two, which may lie within this one
 */
record SiteFolder(String name, Path path, Path other) {
  /**
   * Drafts, what belongs to the running process, files that were set aside as damaged, and earlier
   * archives. The list of stores would report a history that is left out as lost, and SQLite copies
   * the history. To close its files or the lock would also free this process's locks on them.
   */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "\\..*|lock|running|reload\\.sock|stores\\.txt|history\\.(db(-.*|\\.ballast)?|salvage)|.*\\.damaged-.*|.*\\.zip|lost\\+found");

  /** In the order of their names. */
  List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        path,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return isLeftOut(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && !isLeftOut(file)) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            if (e instanceof NoSuchFileException || isLeftOut(file)) {
              return FileVisitResult.CONTINUE;
            }
            throw e;
          }
        });
    Collections.sort(files);
    return files;
  }

  String nameOf(Path file) {
    return name + "/" + slashed(path.relativize(file));
  }

  static String slashed(Path relative) {
    return relative.toString().replace(File.separatorChar, '/');
  }

  private boolean isLeftOut(Path file) {
    return !file.equals(path)
        && (file.equals(other) || LEFT_OUT.matcher(String.valueOf(file.getFileName())).matches());
  }
}
