/** The Java library: send, receive, write, read and simulate video with a few lines. */
@NullMarked
package io.mendcast.api;

import org.jspecify.annotations.NullMarked;
