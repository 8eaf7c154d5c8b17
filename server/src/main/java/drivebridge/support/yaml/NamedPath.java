package drivebridge.support.yaml;

import java.nio.file.Path;

/** A value of a YAML file that names a file or a folder, and where that is. */
public record NamedPath(YamlValue value, Path path) {}
