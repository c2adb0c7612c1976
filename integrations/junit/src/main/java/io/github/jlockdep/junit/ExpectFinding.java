package io.github.jlockdep.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The test must give a finding of each of these kinds. The findings are marked as suppressed in the
 * report, unless other code gives them too. On a test factory, it holds for each dynamic test.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@ExtendWith(LockdepExtension.class)
public @interface ExpectFinding {
  /** The kinds, as reports spell them: {@code "circular-dependency"}, for one. */
  String[] value();
}
