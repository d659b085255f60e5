<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>aca</groupId><artifactId>aca-parent</artifactId><version>0.1.0</version></parent>
  <artifactId>aca-engine-sync</artifactId>
  <description>Synchronous automata with lookahead</description>

  <dependencies>
    <dependency><groupId>aca</groupId><artifactId>aca-kernels</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-common</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-common</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
  </dependencies>
</project>
