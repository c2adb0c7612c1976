<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.jlockdep</groupId>
    <artifactId>jlockdep-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <!-- Gradle looks for the plugin with the id ID at ID:ID.gradle.plugin. -->
  <artifactId>io.github.jlockdep.gradle.plugin</artifactId>
  <packaging>pom</packaging>
  <description>Leads Gradle from the id io.github.jlockdep to the plugin's jar</description>

  <dependencies>
    <dependency>
      <groupId>io.github.jlockdep</groupId>
      <artifactId>jlockdep-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
