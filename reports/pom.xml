<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>aca</groupId><artifactId>aca-parent</artifactId><version>0.1.0</version></parent>
  <artifactId>aca-reports</artifactId>
  <description>Plots, pictures and self-contained pages</description>

  <dependencies>
    <dependency><groupId>org.knowm.xchart</groupId><artifactId>xchart</artifactId><version>4.0.3</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-common</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>aca</groupId><artifactId>aca-common</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
  </dependencies>
</project>
