package io.mendcast.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("io.mendcast");

  @ParameterizedTest
  @CsvSource({
    "video, ''",
    "proto, ''",
    "codec, video",
    "link, proto",
    "proxy, proto",
    "resilience, video codec link",
    "server, video codec proto link resilience",
    "client, video codec proto link",
    "lab, video codec proto link resilience server client proxy",
    "api, video codec proto link resilience server client proxy lab"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String below) {
    String[] allowed =
        Stream.of((module + " " + below).split(" "))
            .map(name -> "io.mendcast." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.mendcast..").and(resideInAnyPackage(allowed).negate()))
        .check(MAIN);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.mendcast.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void onlyTheRegistryFileNamesASchemePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..resilience.*..", "..lab.paper..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..resilience.*..")
        .check(MAIN);
  }

  @Test
  void theCoreOpensNoSocketAndReadsNoClock() {
    noClasses()
        .that()
        .resideInAnyPackage("..mendcast.link..", "..mendcast.codec..", "..resilience..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.netty..", "java.net..")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(MAIN);
  }

  @Test
  void packagesStaySmall() {
    assertThat(
            MAIN.stream()
                .filter(
                    type ->
                        type.isTopLevelClass()
                            && !type.getPackageName().endsWith(".v1")
                            && !type.getName().endsWith("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThanOrEqualTo(22));
  }
}
