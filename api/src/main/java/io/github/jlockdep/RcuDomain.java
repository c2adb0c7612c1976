package io.github.jlockdep;

import io.github.jlockdep.internal.AgentBridge;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks the use of data that readers use without a lock, while updaters replace it and wait for
 * the readers before they reuse the old version. It only checks: the code brings its own way to
 * publish and to wait.
 *
 * <p>Each instance is a domain of its own. Domains of one flavour form one lock class.
 */
public final class RcuDomain {
  private final String flavour;

  /**
   * Makes a domain.
   *
   * @param flavour the name of its class, as for {@link Lockdep#setClass}
   */
  public RcuDomain(String flavour) {
    this.flavour = Objects.requireNonNull(flavour, "the flavour is null");
    AgentBridge.setClass(this, flavour);
  }

  /**
   * Opens a read-side section. Sections may nest, and {@link Lockdep#isHeld} tells of them.
   *
   * @return the section
   */
  public Scope read() {
    return Scope.of(AgentBridge.readSection(this, flavour));
  }

  /**
   * Asserts that this thread is inside a read-side section of this domain.
   *
   * @param <T> the type of the value
   * @param value what was read from a protected reference
   * @return the value
   */
  public <T extends @Nullable Object> T dereference(T value) {
    return dereference(value, false);
  }

  /**
   * Asserts that this thread is inside a read-side section of this domain, or has another right to
   * the value.
   *
   * @param <T> the type of the value
   * @param value what was read from a protected reference
   * @param condition that right, such as {@code Lockdep.isHeld(updateLock)}
   * @return the value
   */
  public <T extends @Nullable Object> T dereference(T value, boolean condition) {
    if (!condition) {
      AgentBridge.dereference(this, flavour);
    }
    return value;
  }

  /**
   * Marks a read that needs no protection, and is never reported.
   *
   * @param <T> the type of the value
   * @param value what was read from a protected reference
   * @return the value
   */
  public <T extends @Nullable Object> T dereferenceUnchecked(T value) {
    return value;
  }

  /**
   * Call it just before this thread waits for the domain's readers. That is a finding inside a
   * section of the domain, and under a lock that readers take.
   */
  public void mightWaitForReaders() {
    AgentBridge.awaitReaders(this, flavour);
  }
}
