/**
 * What the live views and the monitoring need of a session. It stands apart, as start-up loads none
 * of them.
 */
@NullMarked
package io.github.jlockdep.agent.internal.watched;

import org.jspecify.annotations.NullMarked;
