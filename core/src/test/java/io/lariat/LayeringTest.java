package io.lariat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.lariat.matrix.Matrix;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayeringTest {
  private static final List<String> LAYERS =
      List.of("kernel", "matrix", "prox", "loss", "solver", "model");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.lariat");

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    for (int layer = 0; layer + 1 < LAYERS.size(); layer++) {
      String[] above =
          LAYERS.stream()
              .skip(layer + 1L)
              .map(name -> "io.lariat." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("io.lariat." + LAYERS.get(layer) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheKernelsUseTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.lariat.kernel.internal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CLASSES);
  }

  /** Until they are compiled those go through heap segments, which slows every later store. */
  @Test
  void noKernelReinterpretsAVector() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(
                    call -> call.getTargetOwner().getPackageName().equals("jdk.incubator.vector"))
                .map(call -> call.getName()))
        .contains("compare")
        .noneMatch(name -> name.matches("test|reinterpret.*|viewAs.*"));
  }

  @Test
  void nothingAboveTheMatrixLayerTouchesNativeMemory() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.lariat.blas", "io.lariat.kernel..", "io.lariat.matrix..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.lariat.blas", "java.lang.foreign")
        .check(CLASSES);
  }

  /** Lowest first. A package may use only those before it, so there are no cycles. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "matrix.internal: parallel linalg design indicator dense gemm sparse storage moments"
            + " operator",
        "solver.path: tuning sandwich datafit hessian quadratic certificate linear tiles descent"
            + " subproblem newton screening lanes",
        "model.internal: shared settings outcome source fitting validation"
      })
  void innerPackagesUseOnlyThoseBeforeThem(String parent, String order) {
    List<String> packages =
        Stream.of(order.split(" ")).map(name -> "io.lariat." + parent + "." + name).toList();
    for (int k = 0; k < packages.size(); k++) {
      String[] later =
          Stream.concat(packages.stream().skip(k + 1L), Stream.of("io.lariat." + parent))
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(packages.get(k))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void outsideTheLossLayerOnlyTheFactoriesNameAFamily() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.lariat.loss..")
        .and()
        .doNotHaveSimpleName("ElasticNet")
        .and()
        .doNotHaveSimpleName("ResponsesOutcome")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.loss\\.(Family|family\\.(?!RowFamily|Regularity).*)")
        .check(CLASSES);
  }

  @Test
  void onePlaceAsksWhichStorageAMatrixHas() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        typesTested(type).anyMatch(tested -> tested.isAssignableTo(Matrix.class)))
                .map(JavaClass::getSimpleName))
        .containsExactly("Columns");
  }

  @Test
  void theEngineTestsNoTypeAndShowsNoArray() {
    List<JavaClass> engine =
        CLASSES.stream().filter(type -> type.getPackageName().contains(".solver.path")).toList();
    assertThat(engine).isNotEmpty().allMatch(type -> typesTested(type).findAny().isEmpty());
    assertThat(engine.stream().flatMap(type -> type.getFields().stream()))
        .noneMatch(
            field ->
                field.getModifiers().contains(JavaModifier.PUBLIC) && field.getRawType().isArray());
  }

  private static Stream<JavaClass> typesTested(JavaClass type) {
    return type.getCodeUnits().stream()
        .flatMap(unit -> unit.getInstanceofChecks().stream())
        .map(check -> check.getRawType());
  }
}
