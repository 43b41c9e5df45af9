<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.kerf</groupId>
    <artifactId>kerf-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>kerf-examples</artifactId>
  <description>Programs that use Kerf; the snippets in the docs are taken from them</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.kerf</groupId>
      <artifactId>kerf</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.kerf</groupId>
      <artifactId>kerf-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
