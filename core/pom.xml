<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.lariat</groupId>
    <artifactId>lariat-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lariat-core</artifactId>
  <description>Kernels, matrices, proximal operators, solvers and models.</description>

  <properties>
    <!-- The tests that run on every backend: those of the loops over data, and of OpenBLAS's callers. -->
    <lariat.backendTests>**/kernel/**/*Test, **/matrix/**/*Test, OperatorsTest, SmoothFunctionsTest, HessianTest, GraphicalLassoTest, *GlmnetTest</lariat.backendTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.lariat</groupId>
      <artifactId>lariat-native-bindings</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- Forced, so that the tests run every SIMD kernel however little work they give it. -->
            <id>default-test</id>
            <configuration>
              <argLine>${lariat.jvmFlags} -Dlariat.simd=on</argLine>
            </configuration>
          </execution>
          <execution>
            <!-- The vector width of NEON and SSE. -->
            <id>narrow</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${lariat.jvmFlags} -Dlariat.simd=on -XX:MaxVectorSize=16 -Dexpected.backend=narrow</argLine>
              <skip>${lariat.skipOtherBackends}</skip>
              <excludedGroups>none</excludedGroups>
              <includes>${lariat.backendTests}</includes>
              <reportNameSuffix>narrow</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <!-- No incubator module, and an OpenBLAS that cannot load. -->
            <id>plain</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>--enable-native-access=ALL-UNNAMED -Dlariat.openblas.library=absent -Dexpected.backend=plain</argLine>
              <skip>${lariat.skipOtherBackends}</skip>
              <excludedGroups>none</excludedGroups>
              <includes>${lariat.backendTests}</includes>
              <reportNameSuffix>plain</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <!-- The default: kernels start scalar, and move to SIMD while the fits run. -->
            <id>tiered</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>*GlmnetTest, RouteTest</includes>
              <reportNameSuffix>tiered</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
