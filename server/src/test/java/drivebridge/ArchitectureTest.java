package drivebridge;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameStartingWith;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import drivebridge.field.link.Bytes;
import drivebridge.field.modbus.frames.Request;
import drivebridge.gateway.cycle.DriveOnLine;
import drivebridge.gateway.model.DriveSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the arrows between the packages, which each states in its package-info.java. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("drivebridge");

  private static final List<String> WINGS =
      List.of("app", "tools", "front", "records", "gateway", "field", "drive", "support");

  private static final Pattern MAY_USE = Pattern.compile("May use: ([a-z.,{} ]+)\\. /");

  /** One package, or several with a common prefix, as in gateway.{model, snapshot}. */
  private static final Pattern ENTRY = Pattern.compile("([a-z.]+)(?:\\{([a-z., ]+)})?");

  @ParameterizedTest
  @MethodSource("rooms")
  void aPackageUsesOnlyWhatItsCommentAllows(String name) throws IOException {
    List<String> allowed = mayUse(name);
    assertThat(allowed).isSubsetOf(packages());
    assertThat(PRODUCT.getPackage("drivebridge." + name).getClasses())
        .flatMap(JavaClass::getDirectDependenciesFromSelf)
        .map(Dependency::getTargetClass)
        .map(JavaClass::getBaseComponentType)
        // Bytes is a plain value that every layer may pass around.
        .filteredOn(
            target ->
                target.getPackageName().startsWith("drivebridge.")
                    && !target.isEquivalentTo(Bytes.class))
        .map(ArchitectureTest::packageOf)
        .filteredOn(used -> !used.equals(name))
        .isSubsetOf(allowed);
  }

  @Test
  void aWingUsesOnlyThoseBelowIt() {
    assertThat(packages()).allMatch(name -> WINGS.contains(name.split("\\.", -1)[0]));
    for (int wing = 1; wing < WINGS.size(); wing++) {
      noClasses()
          .that()
          .resideInAPackage("drivebridge." + WINGS.get(wing) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              WINGS.stream()
                  .limit(wing)
                  .map(above -> "drivebridge." + above + "..")
                  .toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void scanAndDoctorCannotMakeAWriteRequest() {
    noClasses()
        .that()
        .resideInAnyPackage("..tools.commissioning", "..cli.commissioning")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Request.Write.class)
        .orShould()
        .callMethod(DriveSettings.class, "write", int.class, Integer[].class)
        .check(PRODUCT);
    classes()
        .that()
        .resideInAPackage("..tools.cures")
        .should()
        .onlyHaveDependentClassesThat(
            resideInAnyPackage("..tools.cures").or(nameMatching(".*CureDialogue.*")))
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACircle() {
    slices().matching("drivebridge.(**)").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("drivebridge.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void nothingOutsideTheGatewayReachesWhatALinesThreadOwns() {
    noClasses()
        .that()
        .resideOutsideOfPackage("drivebridge.gateway..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "..gateway.state",
                    "..gateway.queue",
                    "..gateway.parameters",
                    "..gateway.control",
                    "..gateway.requests")
                .or(
                    resideInAnyPackage("..gateway.cycle")
                        .and(not(simpleNameStartingWith("CycleBudget")))))
        .check(PRODUCT);
  }

  @Test
  void noPartOfADriveReachesItsSiblingsThroughWhatWiresThem() {
    classes()
        .that()
        .areAssignableTo(DriveOnLine.class)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("drivebridge.gateway", "drivebridge.gateway.cycle")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "org.eclipse.milo.., front.opcua tools.client",
    "com.ghgande.., field.modbus",
    "com.fazecast.., field.link.serial",
    "org.sqlite.., records.history.store",
    "io.prometheus.., front.web",
    "io.undertow.., front.web",
    "org.xnio.., front.web",
    "java.sql.., records.history.store",
    "org.snakeyaml.., support.yaml",
    "picocli.., app.cli",
    "com.hivemq.., front.mqtt.client",
    "org.eclipse.tahu.., front.mqtt.format",
    "com.sun.jna.., support.natives support.posix support.windows"
  })
  void eachLibraryStaysWithItsOwners(String library, String owners) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(owners.split(" "))
                .map(owner -> "drivebridge." + owner + "..")
                .toArray(String[]::new))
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
            "..history..",
            "..counters..",
            "..mqtt..")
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
    assertThat(packages())
        .allMatch(name -> PRODUCT.contain("drivebridge." + name + ".package-info"));
  }

  static List<String> packages() {
    return PRODUCT.stream().map(ArchitectureTest::packageOf).distinct().sorted().toList();
  }

  /** The packages that hold classes, as against a wing that only holds packages. */
  static List<String> rooms() {
    return packages().stream()
        .filter(name -> PRODUCT.getPackage("drivebridge." + name).getClasses().size() > 1)
        .toList();
  }

  private static List<String> mayUse(String name) throws IOException {
    Path file = Path.of("src/main/java/drivebridge", name.replace('.', '/'), "package-info.java");
    Matcher listed = MAY_USE.matcher(Files.readString(file).replaceAll("[\\s*]+", " "));
    assertThat(listed.find()).as("%s ends in a list of what it may use", file).isTrue();
    return listed.group(1).equals("nothing")
        ? List.of()
        : ENTRY.matcher(listed.group(1)).results().flatMap(ArchitectureTest::spelledOut).toList();
  }

  private static Stream<String> spelledOut(MatchResult entry) {
    return entry.group(2) == null
        ? Stream.of(entry.group(1))
        : Stream.of(entry.group(2).split(", ")).map(entry.group(1)::concat);
  }

  private static String packageOf(JavaClass type) {
    return type.getPackageName().substring("drivebridge.".length());
  }
}
