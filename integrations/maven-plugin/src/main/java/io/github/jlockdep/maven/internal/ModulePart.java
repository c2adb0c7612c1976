package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.ModuleSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one module adds to the merge. It travels as a map: see {@link Reactor#sharedMap}. */
record ModulePart(List<Path> reports, ModuleSettings settings) {
  private static final String REPORTS = "reports";
  private static final String RULES = "rules";
  private static final String THRESHOLD = "threshold";
  private static final String SCOPE = "scope";
  private static final String AGENT = "agent";

  static ModulePart fromMap(Map<String, List<String>> map) {
    return new ModulePart(
        values(map, REPORTS).map(Path::of).toList(),
        new ModuleSettings(
            values(map, THRESHOLD).findFirst().orElseThrow(),
            values(map, SCOPE).findFirst().orElseThrow(),
            values(map, RULES).map(Path::of).findFirst().orElse(null),
            values(map, AGENT).map(Path::of).findFirst().orElseThrow()));
  }

  Map<String, List<String>> toMap() {
    return Map.of(
        REPORTS,
        reports.stream().map(Path::toString).toList(),
        RULES,
        Stream.ofNullable(settings.rules()).map(Path::toString).toList(),
        THRESHOLD,
        List.of(settings.threshold()),
        SCOPE,
        List.of(settings.scope()),
        AGENT,
        List.of(settings.agentJar().toString()));
  }

  private static Stream<String> values(Map<String, List<String>> map, String key) {
    return map.getOrDefault(key, List.of()).stream();
  }
}
