package io.lariat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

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
}
