/** The {@code simulate} command. */
@NullMarked
package io.mendcast.app.simulate;

import org.jspecify.annotations.NullMarked;
