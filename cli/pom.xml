<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>aca</groupId><artifactId>aca-parent</artifactId><version>0.1.0</version></parent>
  <artifactId>aca-cli</artifactId>
  <description>The aca command</description>

  <dependencies>
    <dependency><groupId>aca</groupId><artifactId>aca-engine-java</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-engine-gpu</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-mpi-bridge</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-engine-events</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-engine-sync</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-engine-devs</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-reports</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-bench</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-common</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
    <dependency><groupId>me.tongfei</groupId><artifactId>progressbar</artifactId><version>0.10.2</version></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.0</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The launcher's class path is target/lib. -->
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><outputDirectory>${project.build.directory}/lib</outputDirectory></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
