<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.jlockdep</groupId>
    <artifactId>jlockdep-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>jlockdep-agent</artifactId>
  <description>The Java agent and its command line, in one jar</description>

  <properties>
    <hidden>io.github.jlockdep.agent.internal</hidden>
    <!-- Further JDKs to run the forked tests on, separated by commas. -->
    <test.jdks/>
  </properties>

  <!-- All of these end up inside the jar, so users of the artifact inherit none. -->
  <dependencies>
    <dependency>
      <groupId>io.github.jlockdep</groupId>
      <artifactId>jlockdep-core</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
      <version>${byte-buddy.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>io.github.jlockdep</groupId>
      <artifactId>jlockdep-api</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Else a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifest>
              <mainClass>${hidden}.Agent</mainClass>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Premain-Class>${hidden}.Agent</Premain-Class>
              <Agent-Class>${hidden}.Agent</Agent-Class>
              <Can-Retransform-Classes>true</Can-Retransform-Classes>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <exclude>com.google.errorprone:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>net.bytebuddy:byte-buddy</artifact>
                  <includes>
                    <include>net/bytebuddy/jar/asm/*.class</include>
                    <include>META-INF/NOTICE</include>
                    <include>META-INF/licenses/**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>**/package-info.class</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/proguard/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <!-- Stand-ins for the JDK's own classes. -->
                    <exclude>io/github/jlockdep/core/internal/jit/**</exclude>
                    <exclude>io/github/jlockdep/agent/internal/misc/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>io.github.jlockdep.core.internal.jit</pattern>
                  <shadedPattern>jdk.internal.vm.annotation</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>${hidden}.misc</pattern>
                  <shadedPattern>jdk.internal.misc</shadedPattern>
                </relocation>
                <!-- Every loader can see java.lang, even one that delegates nothing else. -->
                <relocation>
                  <pattern>${hidden}.lang</pattern>
                  <shadedPattern>java.lang</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.github.jlockdep.core.internal</pattern>
                  <shadedPattern>${hidden}.core</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>net.bytebuddy</pattern>
                  <shadedPattern>${hidden}.shaded.bytebuddy</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.gson</pattern>
                  <shadedPattern>${hidden}.shaded.gson</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>picocli</pattern>
                  <shadedPattern>${hidden}.shaded.picocli</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <systemPropertyVariables>
            <test.jar>${project.build.directory}/jlockdep.jar</test.jar>
            <test.jdks>${test.jdks}</test.jdks>
          </systemPropertyVariables>
          <properties>
            <!-- Each test mostly waits for one JVM that it has forked, so two run at a time. -->
            <configurationParameters>
              junit.jupiter.execution.parallel.enabled = true
              junit.jupiter.execution.parallel.mode.classes.default = concurrent
              junit.jupiter.execution.parallel.config.executor-service = worker_thread_pool
              junit.jupiter.execution.parallel.config.strategy = fixed
              junit.jupiter.execution.parallel.config.fixed.parallelism = 2
            </configurationParameters>
          </properties>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <finalName>jlockdep</finalName>
  </build>
</project>
