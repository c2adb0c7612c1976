package io.github.jlockdep.maven.internal;

import java.util.List;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Binds all goals in the modules that declare the plugin as an extension and bind none. */
public final class GoalBinder extends AbstractMavenLifecycleParticipant {
  private static final String PLUGIN = "io.github.jlockdep:jlockdep-maven-plugin";

  static boolean isExtensionOf(MavenProject module) {
    Plugin plugin = module.getPlugin(PLUGIN);
    return plugin != null && plugin.isExtensions();
  }

  @Override
  public void afterProjectsRead(MavenSession session) {
    for (MavenProject module : session.getProjects()) {
      Plugin plugin = module.getPlugin(PLUGIN);
      if (isExtensionOf(module) && plugin.getExecutions().isEmpty()) {
        PluginExecution execution = new PluginExecution();
        // The goal report comes before check, which may end the build.
        List.of("prepare-agent", "report", "check").forEach(execution::addGoal);
        // Maven has already handed the plugin's configuration down to its executions.
        if (plugin.getConfiguration() instanceof Xpp3Dom configuration) {
          execution.setConfiguration(new Xpp3Dom(configuration));
        }
        plugin.addExecution(execution);
        plugin.flushExecutionMap();
      }
    }
  }
}
