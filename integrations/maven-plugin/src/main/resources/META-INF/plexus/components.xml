<?xml version="1.0" encoding="UTF-8"?>
<!-- Not by annotation: the scanner of Maven 3.8 cannot read the class files of Java 17. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>jlockdep</role-hint>
      <implementation>io.github.jlockdep.maven.internal.GoalBinder</implementation>
    </component>
  </components>
</component-set>
