/** The mendcast command. */
@NullMarked
package io.mendcast.app;

import org.jspecify.annotations.NullMarked;
