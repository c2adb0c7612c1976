<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.jlockdep</groupId>
    <artifactId>jlockdep-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>jlockdep-plugin-support</artifactId>
  <description>What the Maven and Gradle plugins share. Internal: offers no API</description>

  <dependencies>
    <dependency>
      <groupId>io.github.jlockdep</groupId>
      <artifactId>jlockdep-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
