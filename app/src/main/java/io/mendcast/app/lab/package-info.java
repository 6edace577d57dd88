/** The {@code lab} commands. */
@NullMarked
package io.mendcast.app.lab;

import org.jspecify.annotations.NullMarked;
