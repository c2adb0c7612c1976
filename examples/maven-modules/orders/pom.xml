<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>example</groupId>
    <artifactId>warehouse</artifactId>
    <version>1</version>
  </parent>

  <artifactId>orders</artifactId>

  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>stock</artifactId>
      <version>1</version>
    </dependency>
    <!-- Only for the extension: findings name their tests without it. -->
    <dependency>
      <groupId>io.github.jlockdep</groupId>
      <artifactId>jlockdep-junit</artifactId>
      <version>0.1.0-SNAPSHOT</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
