<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>aca</groupId><artifactId>aca-parent</artifactId><version>0.1.0</version></parent>
  <artifactId>aca-kernels</artifactId>
  <description>What happens at one site: random streams, rule tables and update kernels</description>

  <dependencies>
    <dependency><groupId>aca</groupId><artifactId>aca-common</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>org.hipparchus</groupId><artifactId>hipparchus-stat</artifactId><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- Using an incubator module is a warning that javac 17 cannot turn off alone, so the one
             package that does is compiled apart from the code that CI holds to no warnings. -->
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration><excludes><exclude>**/vector/*.java</exclude></excludes></configuration>
          </execution>
          <execution>
            <id>vector</id>
            <goals><goal>compile</goal></goals>
            <configuration>
              <includes><include>**/vector/*.java</include></includes>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <compilerArgs><arg>--add-modules=jdk.incubator.vector</arg></compilerArgs>
              <showWarnings>false</showWarnings>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
