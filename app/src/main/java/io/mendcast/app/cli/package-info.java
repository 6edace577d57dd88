/** What all commands share: typed values, files, messages and signals. */
@NullMarked
package io.mendcast.app.cli;

import org.jspecify.annotations.NullMarked;
