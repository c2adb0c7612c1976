package io.github.jlockdep.core.internal.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The method is never inlined. It keeps rare paths out of the hooks, and the weaver and the slow
 * path in small pieces: inlined whole, they cost the JIT more time than they ever take to run.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface DontInline {}
