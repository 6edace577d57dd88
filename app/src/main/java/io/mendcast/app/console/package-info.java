/** The web console: its files, and the pictures and figures that it is sent. */
@NullMarked
package io.mendcast.app.console;

import org.jspecify.annotations.NullMarked;
