package io.github.jlockdep.core.internal.validator.contexts;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Declaration;
import io.github.jlockdep.core.internal.model.Glob;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.List;

/** Applies what the rules file says of contexts to threads and lock classes, by their names. */
final class ContextDeclarations {
  private final List<Rule> rules = new ArrayList<>();

  /** A declaration, and the context that it names, as a set. */
  private record Rule(Declaration declared, int contexts) {
    int contextsFor(Declaration.Verb verb, String name) {
      return declared.verb() == verb && Glob.matches(declared.pattern(), name) ? contexts : 0;
    }
  }

  /** Call it before any lock is watched. */
  void add(Declaration declared, int contexts) {
    rules.add(new Rule(declared, contexts));
  }

  ThreadContexts of(ThreadLocks thread) {
    ThreadContexts own = ThreadContexts.of(thread);
    Thread running = rules.isEmpty() ? null : thread.get();
    String name = running == null ? null : running.getName();
    if (name != null && name != own.name) {
      own.name = name;
      own.byRule = contextsFor(Declaration.Verb.THREAD_IN_CONTEXT, name);
      thread.forgetMemos();
    }
    return own;
  }

  ClassContexts of(LockClass lockClass) {
    ClassContexts known = ClassContexts.SLOT.find(lockClass);
    if (known != null) {
      return known;
    }
    ClassContexts fresh = new ClassContexts();
    fresh.awaits = contextsFor(Declaration.Verb.LOCK_AWAITS_CONTEXT, lockClass.id.name());
    fresh.masks = contextsFor(Declaration.Verb.LOCK_MASKS_CONTEXT, lockClass.id.name());
    return ClassContexts.SLOT.putIfAbsent(lockClass, fresh);
  }

  private int contextsFor(Declaration.Verb verb, String name) {
    int set = 0;
    for (int i = 0; i < rules.size(); i++) {
      set |= rules.get(i).contextsFor(verb, name);
    }
    return set;
  }
}
