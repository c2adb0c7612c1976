package io.github.jlockdep.core.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jlockdep.core.internal.model.Declaration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationVerbTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class lock:a.B@C.d:41 name:"two words"  | CLASS               | a.B@C.d:41 | two words | 0
          subclass level:2 lock:a.*               | LEVEL               | a.*        | *         | 2
          subclass lock:a level:7 frame:b.C.d     | LEVEL               | a          | b.C.d     | 7
          nest lock:a under:b                     | NEST                | a          | b         | 0
          ignore LOCK:a                           | IGNORE              | a          | ''        | 0
          non-blocking lock:a                     | NON_BLOCKING_LOCK   | a          | ''        | 0
          non-blocking thread:"loop *"            | NON_BLOCKING_THREAD | loop *     | ''        | 0
          context name:loop                       | AWAITED_CONTEXT     | ''         | loop      | 0
          context name:i rank:-3 style:interrupt  | INTERRUPT_CONTEXT   | ''         | i         | -3
          in-context thread:t name:c              | THREAD_IN_CONTEXT   | t          | c         | 0
          awaits-context lock:a name:c            | LOCK_AWAITS_CONTEXT | a          | c         | 0
          masks-context lock:a name:c             | LOCK_MASKS_CONTEXT  | a          | c         | 0
          """)
  void readsEachVerb(String line, Declaration.Verb verb, String pattern, String text, int number)
      throws RulesException {
    assertThat(RulesFile.parse("rules", line).all(Declaration.class))
        .containsExactly(new Declaration(verb, pattern, text, number));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ignore                          | lock:' needs a value
          ignore com.shop.Cart.lock       | each word is key:value
          ignore lock:two words           | each word is key:value
          ignore lock:"open               | a quote is not closed
          ignore lock:a lock:b            | given twice
          non-blocking lock:a thread:b    | does not belong here
          class lock:a name:              | name:' needs a value
          subclass lock:a level:8         | between 1 and 7
          context name:a rank:high        | no whole number
          context name:a style:soft       | no style
          context name:shutdown           | own contexts
          """)
  void refusesABadLineAndShowsTheForm(String line, String problem) {
    assertThatThrownBy(() -> RulesFile.parse("rules", line))
        .isInstanceOf(RulesException.class)
        .hasMessageContainingAll("rules:1", problem, "the form is " + line.split(" ")[0]);
  }
}
