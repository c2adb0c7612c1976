/** The MXBean and the JFR event. Neither starts its subsystem: the application does that. */
@NullMarked
package io.github.jlockdep.agent.internal.monitoring;

import org.jspecify.annotations.NullMarked;
