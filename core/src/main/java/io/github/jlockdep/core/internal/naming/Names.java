package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Spells the names of lock classes. Reports are merged by them, and ids are made from them. */
public final class Names {
  private static final String LOCKS_PACKAGE = "java.util.concurrent.locks.";

  private Names() {}

  public static boolean inJdk(String className) {
    return className.startsWith("java.")
        || className.startsWith("jdk.")
        || className.startsWith("sun.")
        || ((className.startsWith("javax.") || className.startsWith("com.sun."))
            && inJdkModule(className));
  }

  /** Libraries use these two prefixes too. */
  private static boolean inJdkModule(String className) {
    int end = className.lastIndexOf('.');
    return JdkPackages.ALL.contains(className.substring(0, end));
  }

  static String ofType(Class<?> type) {
    String name = type.getTypeName();
    int cut = name.indexOf(name.startsWith(LOCKS_PACKAGE) ? '$' : '/');
    return cut < 0 ? name : name.substring(0, cut);
  }

  static LockName forType(String type) {
    boolean jdk = inJdk(type);
    // Reflection objects lock themselves and their roots only to fill caches of annotations.
    boolean internal = jdk && (!type.startsWith("java") || type.startsWith("java.lang.reflect."));
    boolean catchAll = jdk || type.endsWith("[]");
    return new LockName(type, stable(type), type, Origin.TYPE, null, internal, catchAll);
  }

  static LockName forJdkOwn(String type) {
    return new LockName(type, type, type, Origin.TYPE, null, true, true);
  }

  static LockName forConstant(Object lock, String type) {
    String owner =
        ofType(lock instanceof Enum<?> constant ? constant.getDeclaringClass() : (Class<?>) lock);
    String name = owner + "." + (lock instanceof Enum<?> constant ? constant.name() : "class");
    return new LockName(
        name, stable(name), type, Origin.CONSTANT, null, inJdk(owner), false, owner);
  }

  /** The name of a lock that was made or kept at the site, or whose holder was. */
  static LockName forSite(Site site, TypeInfo type, @Nullable LockField inner) {
    // The JDK's holders are no mere wrappers, and some have two locks.
    String suffix = inner != null && inJdk(inner.owner()) ? "." + inner.name() : "";
    String innerName = inner == null ? null : inner.owner() + "." + inner.name();
    String made = inner == null ? type.name : inner.owner();
    if (site.field != null) {
      String owner = Objects.requireNonNull(site.fieldOwner);
      String name = owner + "." + site.field + suffix;
      boolean single = site.has(Site.STATIC);
      boolean jdk = inJdk(owner) && !owner.equals("java.lang.System");
      ClassFacts facts = site.domain.factsOf(owner);
      boolean catchAll = !single && (jdk || (facts != null && facts.generic()));
      Origin origin = single ? Origin.STATIC_FIELD : Origin.FIELD;
      // To keep a library's object in a field is not to make it.
      String madeBy = site.has(Site.FRESH) || inJdk(made) ? owner : made;
      return new LockName(name, stable(name), type.name, origin, innerName, jdk, catchAll, madeBy);
    }
    String place =
        site.className.substring(site.className.lastIndexOf('.') + 1) + "." + site.method;
    String line = ":" + site.line + (site.ordinal == 0 ? "" : "#" + (site.ordinal + 1));
    // Past its budget an application's type loses its site, and the id must not change with that.
    String stable =
        stable(inJdk(made) ? made + "@" + site.className + "." + site.method + suffix : made);
    boolean jdk = inJdk(made) && inJdk(site.className);
    return new LockName(
        made + "@" + place + line + suffix,
        stable,
        type.name,
        Origin.SITE,
        innerName,
        jdk,
        jdk,
        site.className);
  }

  static LockName forBins(LockName map) {
    return new LockName(
        map.name() + "[bin]",
        map.stableName() + "[bin]",
        map.type(),
        Origin.BIN,
        null,
        map.jdkPrivate(),
        map.catchAll(),
        map.madeBy());
  }

  private static String stable(String name) {
    return FindingIds.withoutGeneratedParts(name);
  }

  private static final class JdkPackages {
    static final Set<String> ALL = new HashSet<>();

    static {
      for (Module module : ModuleLayer.boot().modules()) {
        String name = module.getName();
        if ((name.startsWith("java.") || name.startsWith("jdk.")) && !name.equals("java.se")) {
          for (String packageName : module.getPackages()) {
            if (packageName.startsWith("javax.") || packageName.startsWith("com.sun.")) {
              ALL.add(packageName);
            }
          }
        }
      }
    }

    private JdkPackages() {}
  }
}
