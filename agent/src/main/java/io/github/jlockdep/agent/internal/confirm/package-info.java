/** Sets up a run that is steered towards the findings of an earlier one, and tells how it went. */
@NullMarked
package io.github.jlockdep.agent.internal.confirm;

import org.jspecify.annotations.NullMarked;
