/** The {@code send} command. */
@NullMarked
package io.mendcast.app.send;

import org.jspecify.annotations.NullMarked;
