package drivebridge;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import drivebridge.link.Bytes;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("drivebridge");

  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("time", ""),
          Map.entry("drive", ""),
          Map.entry("files", ""),
          Map.entry("link", "time"),
          Map.entry("modbus", "time link"),
          Map.entry("sim", "time link modbus drive"),
          Map.entry("profidrive", "drive"),
          Map.entry("gateway", "time link modbus drive profidrive"),
          Map.entry("users", "time files input gateway"),
          Map.entry("alarms", "time files drive gateway"),
          Map.entry("history", "time files drive gateway alarms"),
          Map.entry(
              "opcua", "time files input drive profidrive gateway users alarms history params"),
          Map.entry("profibus", "time link drive profidrive gateway"),
          Map.entry("input", "drive"),
          Map.entry("params", "files input drive"),
          Map.entry("commissioning", "time link modbus drive gateway"),
          Map.entry("web", "time drive profidrive gateway alarms history"),
          Map.entry("config", "input link modbus drive gateway history opcua profibus web"),
          Map.entry(
              "cli",
              "time input link modbus drive gateway users alarms history opcua profibus web params commissioning sim config"));

  @Test
  void packagesUseOnlyWhatTheyMay() {
    for (JavaClass type : PRODUCT) {
      String own = topPackage(type);
      List<String> allowed =
          List.of((own + " " + requireNonNull(MAY_USE.get(own), own)).split(" "));
      assertThat(type.getDirectDependenciesFromSelf())
          .map(Dependency::getTargetClass)
          // Bytes is a plain value that every layer may pass around.
          .filteredOn(
              target ->
                  target.getPackageName().startsWith("drivebridge.")
                      && !target.isEquivalentTo(Bytes.class))
          .allMatch(
              target -> allowed.contains(topPackage(target)),
              type.getName() + " uses only " + allowed);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "org.eclipse.milo.., opcua",
    "com.ghgande.., modbus",
    "com.fazecast.., link",
    "org.sqlite.., history",
    "io.prometheus.., web",
    "com.sun.net.., web",
    "java.sql.., history",
    "tools.jackson.dataformat.., config",
    "picocli.., cli"
  })
  void eachLibraryStaysInOnePackage(String library, String owner) {
    noClasses()
        .that()
        .resideOutsideOfPackage("drivebridge." + owner + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  @Test
  void theCoreTakesItsTimeFromTheClock() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..gateway..",
            "..modbus..",
            "..link..",
            "..sim..",
            "..profibus..",
            "..alarms..",
            "..history..")
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(Thread.class, "sleep", long.class)
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    classes()
        .that()
        .haveSimpleName("package-info")
        .should()
        .beAnnotatedWith(NullMarked.class)
        .check(PRODUCT);
    assertThat(MAY_USE.keySet())
        .allMatch(name -> PRODUCT.contain("drivebridge." + name + ".package-info"));
  }

  private static String topPackage(JavaClass type) {
    return type.getPackageName().split("\\.")[1];
  }
}
